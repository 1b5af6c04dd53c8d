import { open, type Database, type Row } from 'tercet';
import { chem } from 'tercet/chem';

export async function copyOf(db: Database): Promise<Row[]> {
  const copy = await open(await db.snapshot(), { plugins: [chem()] });
  // @ts-expect-error This would pass if the declarations had become `any`.
  copy.select(1);
  return copy.stream('SELECT * {}').toArray() as Promise<Row[]>;
}
