export { default } from './preview.get'
