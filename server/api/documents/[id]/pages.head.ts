export { default } from './pages.get'
