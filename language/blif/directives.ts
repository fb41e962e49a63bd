/** How each directive is written. A syntax finding quotes this. */
export const usage: ReadonlyMap<string, string> = new Map(
  Object.entries({
    '.model': 'NAME',
    '.inputs': 'SIGNAL ...',
    '.outputs': 'SIGNAL ...',
    '.clock': 'SIGNAL ...',
    '.names': 'INPUT ... OUTPUT',
    '.latch': 'INPUT OUTPUT [fe|re|ah|al|as CLOCK] [0|1|2|3]',
    '.mlatch': 'CELL PIN=SIGNAL ... CLOCK [0|1|2|3]',
    '.subckt': 'MODEL PIN=SIGNAL ...',
    '.subcircuit': 'MODEL PIN=SIGNAL ...',
    '.gate': 'CELL PIN=SIGNAL ...',
    '.conn': 'FROM TO',
    '.barbuf': 'FROM TO',
    '.short': 'FROM TO',
    '.cname': 'NAME',
    '.attr': 'NAME VALUE',
    '.param': 'NAME VALUE',
    '.gateinit': 'SIGNAL=0|1',
    '.search': 'FILE',
    '.blackbox': '',
    '.exdc': '',
    '.end': '',
  }).map(([keyword, operands]) => [keyword, `${keyword} ${operands}`.trimEnd()]),
);

/** Delays, loads, waveforms and hints to other tools. None of them changes the logic. */
export const ignored: ReadonlySet<string> = new Set([
  '.and_gate_delay',
  '.area',
  '.attrib',
  '.clock_event',
  '.code',
  '.cycle',
  '.default_input_arrival',
  '.default_input_drive',
  '.default_input_required',
  '.default_max_input_load',
  '.default_output_arrival',
  '.default_output_load',
  '.default_output_required',
  '.delay',
  '.input_arrival',
  '.input_drive',
  '.input_required',
  '.latch_order',
  '.max_input_load',
  '.no_merge',
  '.output_arrival',
  '.output_load',
  '.output_required',
  '.wire',
  '.wire_load_slope',
]);

/** What each directive that cannot be synthesized describes. */
export const unsupported: ReadonlyMap<string, string> = new Map([
  ['.start_kiss', 'a state table'],
  ['.cover', 'a multiple-output cover'],
  ['.flop', "ABC's extended flip-flop"],
  ['.constraint', 'a verification constraint'],
  ['.mv', 'a multiple-valued signal'],
  ['.table', 'a multiple-valued table'],
  ['.reset', 'a multiple-valued reset table'],
]);

export const isDirective = (word: string): boolean =>
  usage.has(word) || ignored.has(word) || unsupported.has(word);
