/** The bytes that the history takes, and those of all the other tables, with their indexes. */
export async function sizesOf(query) {
  const [sizes] = await query(`
    select sum(bytes) filter (where is_history)::float8 as history, sum(bytes) filter (where not is_history)::float8 as records
    from (
      select pg_total_relation_size(oid) as bytes, relname in ('changes', 'change_entries', 'events') as is_history
      from pg_class where relnamespace = 'public'::regnamespace and relkind = 'r'
    ) tables`)
  return sizes
}
