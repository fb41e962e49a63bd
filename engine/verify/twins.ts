import { Budget } from '../budget';
import { type Aig, type Literal, nodeOf } from '../netlist/aig';
import { AigBuilder } from '../netlist/aig-builder';
import { signaturesOf, supportCoverage } from '../netlist/fingerprints';
import { refute } from './refute';

const PROOF_WORK = 200_000;

/** Finds, among some nodes of a graph, those that compute the same as others, or the opposite. */
export class TwinFinder {
  private readonly signatures: Int32Array;
  private readonly coverage: ReturnType<typeof supportCoverage>;

  constructor(
    private readonly aig: Aig,
    private readonly candidates: readonly number[],
  ) {
    this.signatures = signaturesOf(aig);
    this.coverage = supportCoverage(aig, aig);
  }

  /** A twin for each of the nodes, or `undefined` unless all are proved to have one. */
  twinsOf(nodes: readonly number[]): number[] | undefined {
    const { aig, signatures } = this;
    const pairs: Literal[] = [];
    for (const node of nodes) {
      const twin = this.guess(node);
      if (twin === undefined) return undefined;
      pairs.push(2 * node, 2 * twin + ((signatures[node] ^ signatures[twin]) & 1));
    }
    const builder = new AigBuilder(aig.inputCount);
    const copies = builder.graph({ ...aig, outputs: Int32Array.from(pairs) });
    const differences = nodes.map((_, pair) => builder.xor(copies[2 * pair], copies[2 * pair + 1]));
    const outcome = refute(builder.finish(differences).aig, new Budget(PROOF_WORK));
    if (outcome.kind !== 'proved') return undefined;
    return nodes.map((_, pair) => nodeOf(pairs[2 * pair + 1]));
  }

  /** Many nodes look constant in simulation. Only their inputs tell those apart. */
  private guess(node: number): number | undefined {
    const { signatures, coverage } = this;
    const signature = signatures[node] >> 1;
    return this.candidates.find(
      (other) =>
        signatures[other] >> 1 === signature &&
        (signature !== 0 || (coverage(other, node) === 1 && coverage(node, other) === 1)),
    );
  }
}
