# From the root of the repository: docker build -f deploy/Dockerfile -t millwright .
FROM node:24-bookworm-slim AS build
WORKDIR /source
COPY . .
RUN npm pack --pack-destination /tmp

FROM node:24-bookworm-slim
COPY --from=build /tmp/millwright-*.tgz /tmp/
RUN npm install --global --no-audit /tmp/millwright-*.tgz \
  && npm cache clean --force \
  && install -d -o node -g node /data
USER node
ENV HOST=0.0.0.0 MILLWRIGHT_DATA_DIR=/data
VOLUME /data
EXPOSE 3000
HEALTHCHECK --start-period=60s CMD ["node", "-e", "fetch('http://127.0.0.1:3000' + (process.env.NUXT_APP_BASE_URL ?? '').replace(/[/]$/, '') + '/api/health').then((answer) => process.exit(answer.ok ? 0 : 1))"]
ENTRYPOINT ["millwright"]
CMD ["serve"]
