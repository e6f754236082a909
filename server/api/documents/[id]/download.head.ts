export { default } from './download.get'
