import { model } from '../analysis/designs';

export const genlib = [
  'GATE inv 2 Y=!A; PIN * INV 1 999 1 0.2 1 0.2',
  'GATE nand 4 Y=!(A*B); PIN * INV 1 999 2 0.2 2 0.2',
  'LATCH dff 12 Q=D; PIN D NONINV 1 999 1 0.2 1 0.2',
  'SEQ Q ANY RISING_EDGE',
  'CONTROL CLK 1 999 1 0.2 1 0.2',
  '',
].join('\n');

export const macro = (name: string, width: number, height = 5): string =>
  `MACRO ${name}\n  SIZE ${width} BY ${height} ;\n  SITE unit ;\nEND ${name}\n`;

export const technology = `VERSION 5.8 ;
UNITS
  DATABASE MICRONS 2000 ;
END UNITS
LAYER metal
  TYPE ROUTING ;
  PITCH 1 ;
END metal
SITE unit
  CLASS CORE ;
  SIZE 0.5 BY 5 ;
END unit
`;

export const lef = technology + macro('inv', 1) + macro('nand', 1.5) + macro('dff', 4);

/** Two equal gates and an unused one, which mapping would not keep. The cells take 18 sites. */
export const gates = model(
  'gates',
  'clock a[0] a[1]',
  'y q',
  '.gate nand A=a[0] B=a[1] Y=first',
  '.gate nand A=a[0] B=a[1] Y=y',
  '.gate inv A=first Y=second',
  '.gate inv A=second Y=unused',
  '.mlatch dff D=second Q=q clock 2',
);

export const nodes = `UCLA nodes 1.0
# a comment
NumNodes : 6
NumTerminals : 2
  a 4 10
  b 6 10
  c 2 10
  big 8 20
  west 1 1 terminal
  east 1 1 terminal
`;

export const nets = `UCLA nets 1.0
NumNets : 3
NumPins : 7
NetDegree : 2 in
  west O
  a I : 1.5 -2
NetDegree : 3 middle
  b I
  a O
  big I
NetDegree : 2 out
  c O
  east I
`;

export const places = 'UCLA pl 1.0\nwest -1 -1 : N /FIXED\neast 20 40 : N /FIXED\n';

export const row = (y: number, left: number, sites: number): string =>
  `CoreRow Horizontal\n Coordinate : ${y}\n Height : 10\n Sitewidth : 2\n Sitespacing : 2\n` +
  ` Siteorient : N\n Sitesymmetry : Y\n SubrowOrigin : ${left} NumSites : ${sites}\nEnd\n`;
