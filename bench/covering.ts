import type { Report } from '../protocol/report';
import { cokernel, corpusPath, outputOf } from './commands';
import { geometricMean, type Measurement, type Suite } from './suite';

/**
 * The area of Boolean covering with clusters of depth 3, over that of tree covering, from table 1
 * of Ferreira, Trullemans and Jacobi, "Boolean Mapping based on Testing Techniques".
 */
export const publishedRatios: Readonly<Record<string, number>> = {
  cm152a: 0.95,
  z4ml: 0.78,
  x2: 0.92,
  cm150a: 0.79,
  sao2: 0.91,
  C432: 0.83,
  '9symml': 0.91,
  C1355: 0.94,
  C880: 0.88,
  C1908: 0.95,
  ttt2: 0.91,
  apex6: 0.95,
};

function areaOf(circuit: string, method: string): number {
  const [file, library] = [
    corpusPath('mcnc', `${circuit}.blif`),
    corpusPath('cells', 'synch.genlib'),
  ];
  const command = cokernel('report', file, '--lib', library, '--covering', method, '--json');
  return (JSON.parse(outputOf(command)) as Report).totals.cells.area;
}

function compare(name: string, measured: number, peer: number, published: number): Measurement {
  const peerName = `tree covering; published ${published.toFixed(2)}×`;
  return { name: `area on synch.genlib, ${name}`, unit: '', measured, peerName, peer };
}

export const covering: Suite = {
  name: 'covering',
  run() {
    const rows = Object.entries(publishedRatios).map(([circuit, published]) =>
      compare(circuit, areaOf(circuit, 'boolean'), areaOf(circuit, 'tree'), published),
    );
    const mean = compare(
      'geometric mean',
      geometricMean(rows.map(({ measured }) => measured)),
      geometricMean(rows.map(({ peer }) => peer)),
      geometricMean(Object.values(publishedRatios)),
    );
    return [...rows, { ...mean, target: 0.99 }];
  },
};
