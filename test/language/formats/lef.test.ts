import { expect, test } from 'vitest';
import { technologyOf } from '../../../analysis/layout/layout-figures';
import { readLef } from '../../../language/formats/layout/lef';
import { lineOf, SourceFile } from '../../../language/source';

const read = (text: string) => readLef(new SourceFile('a.lef', text));

const text = `VERSION 5.8 ; # MACRO ghost
BUSBITCHARS "[]" ;
PROPERTYDEFINITIONS
  LAYER LEF58_TYPE STRING ;
  MACRO kind STRING ;
END PROPERTYDEFINITIONS
UNITS TIME NANOSECONDS 1 ; DATABASE MICRONS 2000 ; END UNITS
LAYER cut TYPE CUT ; WIDTH 0.1 ; RESISTANCE 5 ; END cut
LAYER m2
  TYPE ROUTING ;
  PROPERTY LEF58_TYPE "WIDTH 9 ;
    END m2 # ;" ;
  ACCURRENTDENSITY RMS FREQUENCY 1 ; WIDTH 3 4 ; TABLEENTRIES 1 2 ;
  DCCURRENTDENSITY AVERAGE 2.8 ;
  SPACINGTABLE PARALLELRUNLENGTH 0 WIDTH 7 0.1 ;
  PITCH 0.4 0.6 ;
  DIRECTION VERTICAL ;
  WIDTH 0.2;
  RESISTANCE RPERSQ 0.1 ;
  CAPACITANCE CPERSQDIST 5E-5 ;
  EDGECAPACITANCE 4e-5 ;
END m2
VIA v DEFAULT LAYER m2 ; RECT -1 -1 1 1 ; END v
NONDEFAULTRULE wide LAYER m2 WIDTH 1 ; END m2 END wide
site unit class core ; size 0.5 by 5 ; end unit
MACRO A
  PIN A PORT LAYER m2 ; RECT 0 0 1 1 ; END END A
  OBS LAYER m2 ; RECT MASK 1 0 0 1 1 ; END
  SIZE 1.5 BY 5 ;
  SITE unit ;
END A
END LIBRARY
`;

test.each([text, text.replaceAll('\n', '\r\n'), text.replace('END LIBRARY', '')])(
  'reads sizes and layers, and passes over all else (%#)',
  (variant) => {
    const lef = read(variant);
    expect(lef.unitsPerMicrometre).toBe(2000);
    expect([...lef.sites]).toEqual([['unit', { width: 0.5, height: 5, isCore: true }]]);
    expect([...lef.macros]).toEqual([['A', { width: 1.5, height: 5, site: 'unit' }]]);
    expect(technologyOf(lef, {}).layers).toEqual([
      {
        direction: 'vertical',
        pitch: 0.4,
        resistance: expect.closeTo(5e-4, 12),
        capacitance: expect.closeTo(9e-5, 12),
      },
    ]);
  },
);

test.each([
  ['SIZE 1.5 BY 5 ;', '', 26, "The macro 'A' has no SIZE"],
  ['SIZE 1.5', 'SIZE 1,5', 29, "Expected a width, above 0, and found '1,5'"],
  ['BY 5 ;', 'BY 5', 30, "Expected ';', and found 'SITE'"],
  ['END A\nEND LIBRARY\n', '', 31, 'the end of the file'],
])('locates a fault in place of %j', (old, replacement, line, message) => {
  let found;
  try {
    read(text.replace(old, replacement));
  } catch (error) {
    found = error.finding;
  }
  expect([lineOf(found.span), found.message]).toEqual([line, expect.stringContaining(message)]);
});
