import { divide } from '../../engine/algebra/division';
import { liesInside } from '../../engine/boolean/containment';
import type { Cover } from '../../engine/boolean/cover';
import { type Formula, or } from '../../engine/boolean/formula';
import { cubeNumbers, selectCubes } from '../../engine/twolevel/cube-space';
import { count } from '../wording';
import { type Explained, printCube } from './explained';
import { type Block, excerptOf, rowOf, type Section } from './layout';
import type { Algebra } from './working';
import { cubeSpeller } from './written-order';

const MOST_COLUMNS = 32;

/** Kernels, co-kernel matrix and division, as they are worked on paper. Cubes count from 1. */
export class AlgebraSteps {
  private readonly cubesOf: (cover: Cover) => Formula[];

  constructor(
    private readonly explained: Explained,
    private readonly algebra: Algebra,
    private readonly most: number,
  ) {
    this.cubesOf = cubeSpeller(explained.formula);
  }

  get sections(): Section[] {
    const hasKernels = this.algebra.kernels.length > 0;
    return [
      { title: 'Multiplied out', blocks: this.cubes() },
      { title: 'Kernels by level', blocks: hasKernels ? this.kernels() : ['No kernels'] },
      ...(hasKernels ? [{ title: 'Co-kernel matrix', blocks: this.matrix() }] : []),
      { title: 'Division', blocks: this.division() },
    ];
  }

  private cubes(): Block[] {
    const cubes = this.texts(this.algebra.cover);
    if (cubes.length === 0) return ['No cube is left'];
    const rows = excerptOf(cubes, this.most, (cube, index) => rowOf(String(index + 1), cube));
    return [{ headings: ['Number', 'Cube'], rows, plainColumns: [0] }];
  }

  private kernels(): Block[] {
    const pairs = this.algebra.kernels.flatMap((found) =>
      cubeNumbers(found.cokernels).map((cube) => ({ ...found, cube })),
    );
    const rows = excerptOf(pairs, this.most, ({ level, kernel, cokernels, cube }) =>
      rowOf(
        String(level),
        this.texts(cokernels)[cube],
        this.holders(cokernels, cube),
        this.sum(kernel),
      ),
    );
    return [
      'Dividing the cubes that hold a co-kernel by it leaves the kernel. A kernel of level 0 has no kernel but itself',
      { headings: ['Level', 'Co-kernel', 'In cubes', 'Kernel'], rows, plainColumns: [0, 2] },
      ...(this.algebra.complete ? [] : ['The budget was spent: these steps use what was found']),
    ];
  }

  private matrix(): Block[] {
    const { matrix, rectangle } = this.algebra;
    const verdict =
      rectangle === undefined
        ? 'No rectangle found saves a literal when it becomes a node of its own'
        : `The best rectangle, of ${count(rectangle.rows.length, 'row')} and ${count(rectangle.columns.length, 'column')}, saves ${count(rectangle.value, 'literal')} as a node of its own`;
    const columns = cubeNumbers(matrix.columns);
    if (columns.length > MOST_COLUMNS) {
      return [`Too wide to show: ${count(columns.length, 'column')}`, verdict];
    }
    const entry = (row: number, column: number): string => {
      const cube = matrix.entries[row].get(column);
      if (cube === undefined) return '';
      const isBest = rectangle?.rows.includes(row) && rectangle.columns.includes(column);
      return isBest ? `[${cube + 1}]` : String(cube + 1);
    };
    const rows = excerptOf(this.texts(matrix.rows), this.most, (cokernel, row) =>
      rowOf(cokernel, ...columns.map((column) => entry(row, column))),
    );
    const headings = ['Co-kernel', ...this.texts(matrix.columns)];
    return [
      'A column for each cube of a kernel. An entry is the number of the cube that its row and column multiply to',
      { headings, rows, plainColumns: columns.map((column) => column + 1) },
      rectangle === undefined ? verdict : `${verdict}. It is in brackets`,
    ];
  }

  private division(): Block[] {
    const { cover, division } = this.algebra;
    if (division === undefined) return ['It has no kernel to divide by, other than itself'];
    const { divisor, quotient, remainder } = division;
    const rows = excerptOf(this.texts(divisor), this.most, (text, cube) => {
      const alone = selectCubes(divisor, (other) => other === cube);
      return rowOf(text, this.holders(divisor, cube), this.sum(divide(cover, alone).quotient));
    });
    const results = [rowOf(...[divisor, quotient, remainder].map((each) => this.sum(each)))];
    return [
      'Divide by each cube of the divisor. The quotient is the cubes that all results share',
      { headings: ['Cube of the divisor', 'In cubes', 'Result'], rows, plainColumns: [1] },
      { headings: ['Divisor', 'Quotient', 'Remainder'], rows: { items: results, omitted: 0 } },
    ];
  }

  /** The numbers of the cubes that have all the literals of one of `others`. */
  private holders(others: Cover, other: number): string {
    const { cover } = this.algebra;
    const cubes = cubeNumbers(cover).filter((cube) => liesInside(cover, cube, others, other));
    return cubes.map((cube) => cube + 1).join(', ') || 'none';
  }

  private texts(cover: Cover): string[] {
    return this.cubesOf(cover).map((cube) => printCube(this.explained, cube));
  }

  private sum(cover: Cover): string {
    return printCube(this.explained, or(this.cubesOf(cover)));
  }
}
