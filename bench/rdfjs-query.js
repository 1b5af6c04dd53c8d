/** The whole answer of an engine with the RDF/JS query interface: a boolean, quads, or rows as maps. */
export async function answerOf(prepared) {
  const query = await prepared;
  const result = await query.execute();
  if (query.resultType === 'boolean') return result;
  const items = await result.toArray();
  if (query.resultType === 'quads') return items;
  return items.map((bindings) => new Map(Array.from(bindings, ([variable, term]) => [variable.value, term])));
}
