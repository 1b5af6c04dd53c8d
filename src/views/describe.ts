import type { DerivedGraph } from '../eval/fixpoint/derived-graph.js';
import { describeFixpoint, type FixpointReport } from '../eval/fixpoint/fixpoint.js';
import type { PlanDescription } from '../plan/describe.js';
import type { ViewGraph } from './view-graph.js';

/** A node of the plan for each view, lowest stratum first. Those that were computed tell their sizes and rounds. */
export function describeViews(
  graphs: Iterable<ViewGraph>,
  reports: ReadonlyMap<DerivedGraph, FixpointReport>,
): PlanDescription[] {
  return [...graphs]
    .sort((a, b) => a.stratum.level - b.stratum.level)
    .map((graph) => {
      const { name, stratum, uses, size } = graph;
      const report = reports.get(graph);
      const words = [name, `stratum ${stratum.level}`, ...(stratum.recursive ? ['recursive'] : []), ...uses];
      return {
        operator: 'View',
        detail: [...words, ...(uses.size === 0 ? ['not read'] : [])].join(', '),
        estimatedRows: size,
        ...(report && { actualRows: size, milliseconds: report.milliseconds }),
        children: report && stratum.recursive ? [describeFixpoint(name, report)] : [],
      };
    });
}
