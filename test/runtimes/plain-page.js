import { open } from 'tercet';

globalThis.plainQuery = async () => {
  const db = await open();
  await db.loadText('<urn:a> <urn:p> "b" .');
  return (await db.select('SELECT ?o { ?s ?p ?o }'))[0].o.value;
};
