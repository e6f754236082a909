import type { ApiTree } from '#build/api-tree'
import type { z } from 'zod'

// A path such as `tasks/${string}/finish` is looked up among the server's routes, one segment at a time. The route's
// schemas then give the types of its query, its body and its answer.

export type Method = 'GET' | 'POST' | 'PATCH' | 'DELETE'

type Step<Node, Segment> = Segment extends keyof Node
  ? Node[Segment]
  : Node extends { ':': infer Next }
    ? Next
    : never
type Walk<Node, Path> = Path extends `${infer Segment}/${infer Rest}`
  ? Walk<Step<Node, Segment>, Rest>
  : Step<Node, Path>
type RouteAt<M extends Method, Path> =
  Walk<ApiTree, Path> extends infer Node ? (Node extends Record<M, infer Route> ? Route : never) : never
type SchemaOf<Route, Part extends string> =
  Route extends Partial<Record<Part, z.ZodType<infer Value>>> ? Value : never

/** A path for which the server has this method. The type error of any other names it. */
export type KnownPath<M extends Method, Path extends string> = Path extends unknown
  ? [RouteAt<M, Path>] extends [never]
    ? `No route ${M} ${Path}`
    : Path
  : never

export type Answer<M extends Method, Path> = SchemaOf<RouteAt<M, Path>, 'response'>
export type RowOf<Path> = Answer<'GET', Path> extends { items: (infer Row)[] } ? Row : never

/** What a form may send for a value: any key may be left out, and an input gives any text. The server checks the rest. */
type Sendable<Value> = Value extends null
  ? null | ''
  : Value extends string
    ? string
    : Value extends readonly (infer Entry)[]
      ? readonly Sendable<Entry>[]
      : Value extends object
        ? { [Key in keyof Value]?: Sendable<Value[Key]> }
        : Value

/** `Given`, with every key that `Allowed` lacks made impossible, at any depth. The server would drop it in silence. */
type OnlyKnown<Given, Allowed> = Given extends readonly (infer Entry)[]
  ? readonly OnlyKnown<Entry, Extract<Allowed, readonly unknown[]>[number]>[]
  : Given extends object
    ? {
        [Key in keyof Given]: Key extends keyof Extract<Allowed, object>
          ? OnlyKnown<Given[Key], Extract<Allowed, object>[Key]>
          : never
      }
    : Given

export type BodyOf<M extends Method, Path> = Sendable<SchemaOf<RouteAt<M, Path>, 'body'>>
export type KnownBody<M extends Method, Path, Given> = Given &
  NoInfer<BodyOf<M, Path> & OnlyKnown<Given, BodyOf<M, Path>>>

export type Query = Record<string, string | number | boolean | string[] | null | undefined>
export type QueryOf<Path> = Partial<Record<keyof SchemaOf<RouteAt<'GET', Path>, 'query'>, Query[string]>>
/** Keys that are only known at run time, such as the filters in the page's address, pass unchecked. */
export type KnownQuery<Path, Given> = Given &
  NoInfer<string extends keyof Given ? unknown : OnlyKnown<Given, QueryOf<Path>>>

/** The collections whose records can be deleted, and those whose records have a name to choose them by. */
export type DeletableCollection = {
  [Name in keyof ApiTree]: ApiTree[Name] extends { ':': { DELETE: unknown } } ? Name : never
}[keyof ApiTree]
export type NamedCollection = {
  [Name in keyof ApiTree]: [RowOf<Name>] extends [never]
    ? never
    : RowOf<Name> extends { id: string; name: string }
      ? Name
      : never
}[keyof ApiTree]
