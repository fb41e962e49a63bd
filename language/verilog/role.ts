import type { AstNode } from 'langium';
import type { Definition } from '../design';
import type * as ast from './generated/ast';
import { someNode } from './syntax/children';
import type { UnitSyntax } from './syntax/parse-file';
import { isTimingModel } from './timing-model';

const ENDS_SIMULATION = /\$(?:finish|stop)\b/;
const DIRECTION = /^(?:input|output|inout|ref)$/;
const REPORTS = /^\$(?:f?(?:display|write|strobe|monitor)[bho]?|info|warning|error|fatal)$/;
const WITHOUT_LOGIC = new Set(['Parameters', 'Skipped', 'Empty', 'TypeDefinition', 'Import']);

/** It ends the simulation, and waits for events in the middle of a block or runs a clock of its own. */
export function runsSimulation(items: readonly ast.Item[]): boolean {
  const isWait = (node: AstNode): boolean =>
    node.$type === 'Timed' && (node as ast.Timed).delays.length === 0;
  const isEnd = (node: AstNode): boolean =>
    node.$type === 'SystemCall' && ENDS_SIMULATION.test((node as ast.SystemCall).name);
  const processes = items.filter((item) => item.$type === 'Process');
  const waits = ({ keyword, body }: ast.Process): boolean => {
    if (keyword === 'always' && !isWait(body)) return true;
    return someNode(keyword !== 'initial' && body.$type === 'Timed' ? body.body : body, isWait);
  };
  return processes.some((process) => someNode(process, isEnd)) && processes.some(waits);
}

/** A checker or a tracer: it has only inputs, and asserts or prints something of them. */
export function onlyWatches({ header, items }: UnitSyntax): boolean {
  const declarations = [...header.ports, ...items.filter((item) => item.$type === 'Declaration')];
  const directions = declarations.flatMap(({ qualifiers }) =>
    qualifiers.filter((qualifier) => DIRECTION.test(qualifier)),
  );
  const hasOnlyInputs =
    directions.length > 0 &&
    directions.every((direction) => direction === 'input') &&
    header.ports.every(
      (port) =>
        port.qualifiers.length > 0 || (!port.interfaceName && port.type?.$type !== 'NamedType'),
    );
  const isCheck = (node: AstNode): boolean =>
    node.$type === 'Assertion' ||
    (node.$type === 'SystemCall' && REPORTS.test((node as ast.SystemCall).name));
  return hasOnlyInputs && items.some((item) => someNode(item, isCheck));
}

/** A module without ports has nothing to synthesize: it is a testbench. */
export function roleOf(syntax: UnitSyntax): Definition['role'] {
  const { header, items, isBroken } = syntax;
  if (header.keyword === 'package' || header.keyword === 'interface') return header.keyword;
  const mayEnd = syntax.tokens.some(
    ({ kind, image }) => kind === 'SYSTEM_NAME' && ENDS_SIMULATION.test(image),
  );
  if (header.ports.length === 0 || (mayEnd && runsSimulation(items))) return 'testbench';
  if (!isBroken && onlyWatches(syntax)) return 'testbench';
  if (!isBroken && isTimingModel(syntax)) return 'stub';
  const hasValue = ({ value }: ast.Declarator): boolean => value !== undefined;
  const isEmpty = items.every(
    (item) =>
      WITHOUT_LOGIC.has(item.$type) ||
      (item.$type === 'Declaration' && !item.declarators.some(hasValue)),
  );
  const hasPortValue = header.ports.some(
    ({ declarator, qualifiers }) =>
      declarator && hasValue(declarator) && !qualifiers.includes('input'),
  );
  return isEmpty && !hasPortValue && !isBroken && header.keyword !== 'primitive'
    ? 'stub'
    : 'module';
}
