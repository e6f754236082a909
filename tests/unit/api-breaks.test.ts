import { expect, it } from 'vitest'
import { breaksBetween } from '../releases/api-breaks'
import { listReleases } from '../releases/recorded'

const [release] = listReleases()
const bodyOf = ({ requestBody }) => requestBody.content['application/json'].schema
const answerOf = ({ responses }) => responses[201].content['application/json'].schema

function breaksAfter(change) {
  const later = release.openapi()
  change(later.paths['/api/tasks'])
  return breaksBetween(release.openapi(), later)
}

it('lets the API grow', () => {
  expect(
    breaksAfter(({ post }) => {
      bodyOf(post).properties.steps = { type: 'array' }
      bodyOf(post).properties.priority.enum.push('later')
      bodyOf(post).required = []
      answerOf(post).properties.number = { type: 'integer' }
    }),
  ).toEqual([])
})

it.each([
  ['post /api/tasks is gone', (path) => delete path.post],
  [
    'query: overdue is gone',
    ({ get }) => (get.parameters = get.parameters.filter((p) => p.name !== 'overdue')),
  ],
  ['body: dueDate is now required', ({ post }) => bodyOf(post).required.push('dueDate')],
  ['body.title: maxLength', ({ post }) => (bodyOf(post).properties.title.maxLength = 10)],
  ['body.priority: urgent is gone', ({ post }) => bodyOf(post).properties.priority.enum.pop()],
  ['201: nextTaskId is gone', ({ post }) => delete answerOf(post).properties.nextTaskId],
  [
    '201.title: the type null differs',
    ({ post }) => (answerOf(post).properties.title.type = ['string', 'null']),
  ],
])('reports that %s', (text, change) => {
  expect(breaksAfter(change)).toEqual([expect.stringContaining(text)])
})
