import { type Bit, FIRST_NET, ONE, UNKNOWN, ZERO } from '../../../engine/netlist/netlist';
import type { Claim, Guard } from '../../probes';
import type { Span } from '../../source';
import { firstToken, lastToken, spanBetween, spanOf } from '../../syntax/tokens';
import { headerCharge } from '../elaboration/charges';
import type { Environment } from '../elaboration/environment';
import type { Variable } from '../elaboration/variable';
import type * as ast from '../generated/ast';
import { hasAttribute } from '../syntax/attributes';
import { someNode } from '../syntax/children';
import { targetsOf } from './dependence';

// What an `if` and a `case` tell the prober.

export function guardOfIf({ header }: ast.If, condition: Bit, holds: boolean): Guard[] {
  const bit = condition > ONE && condition < FIRST_NET ? ZERO : condition;
  return [{ bit, value: holds, kind: holds ? 'then' : 'else', span: spanOf(header.value) }];
}

const spanOfLabels = ({ labels }: ast.CaseArm): Span =>
  spanBetween(firstToken(labels[0]), lastToken(labels[labels.length - 1]));

/** `isFirst` holds where it matches and no earlier item does. */
export function guardsOfItem(arm: ast.CaseArm, matches: Bit, isFirst: Bit): Guard[] {
  const span = spanOfLabels(arm);
  return [
    { bit: matches, value: true, kind: 'item', span },
    { bit: isFirst, value: true, kind: 'first', span },
  ];
}

export function guardOfDefault({ header }: ast.Case, noneMatches: Bit): Guard[] {
  return [{ bit: noneMatches, value: true, kind: 'default', span: spanOf(header.value) }];
}

/** `arms` are the items that may match. */
export function noteClaimsOfCase(
  environment: Environment,
  statement: ast.Case,
  qualified: ast.Qualified | undefined,
  arms: readonly { readonly arm: ast.CaseArm; readonly matches: Bit }[],
  hasFallback: boolean,
): void {
  const attribute = (name: string): string | undefined =>
    [statement, qualified ?? statement].some((node) => hasAttribute(firstToken(node), name))
      ? name
      : undefined;
  const ofQualifier = wordsOf(qualified);
  noteClaims(
    environment,
    statement,
    arms.map(({ arm, matches }) => ({ span: spanOfLabels(arm), matches })),
    {
      atMostOne: ofQualifier.atMostOne ?? attribute('parallel_case'),
      atLeastOne: hasFallback
        ? undefined
        : (ofQualifier.atLeastOne ??
          (leavesUnknown(environment, statement) ? undefined : attribute('full_case'))),
    },
  );
}

/** The block has set all that the items assign to `x`, so the author does not care if none matches. */
function leavesUnknown(environment: Environment, statement: ast.Case): boolean {
  const isUnknown = ({ immediate, deferred }: Variable): boolean => {
    const { current } = environment.state;
    const assigned = current.get(immediate) ?? current.get(deferred);
    return (
      assigned?.value.every((bit, at) => bit === UNKNOWN && assigned.when[at] === ONE) ?? false
    );
  };
  return !someNode(
    statement,
    (node) =>
      node.$type === 'Update' &&
      !targetsOf(environment, (node as ast.Update).target).every(isUnknown),
  );
}

/** All conditions of the chain are evaluated before any arm runs. */
export function noteClaimsOfIf(
  environment: Environment,
  statement: ast.If,
  qualified: ast.Qualified,
): void {
  const tests: ast.Expression[] = [];
  let rest: ast.Statement | undefined = statement;
  for (; rest?.$type === 'If'; rest = rest.whenFalse) tests.push(rest.header.value);
  const hasEffect = (test: ast.Expression): boolean =>
    someNode(test, ({ $type }) => $type === 'Increment' || $type === 'InlineAssignment');
  if (tests.some(hasEffect)) return;
  const arms = tests.map((test) => ({
    span: spanOf(test),
    matches: environment.truth(environment.bind(test)),
  }));
  const { atMostOne, atLeastOne } = wordsOf(qualified);
  noteClaims(environment, statement, arms, {
    atMostOne,
    atLeastOne: rest === undefined ? atLeastOne : undefined,
  });
}

type Words = Record<Claim['promise'], string | undefined>;

function wordsOf(qualified: ast.Qualified | undefined): Words {
  const word = qualified?.qualifier;
  return {
    atMostOne: word === 'priority' ? undefined : word,
    atLeastOne: word === 'unique0' ? undefined : word,
  };
}

function noteClaims(
  environment: Environment,
  statement: ast.If | ast.Case,
  arms: Claim['arms'],
  words: Words,
): void {
  const span = headerCharge(statement).span!;
  for (const promise of ['atMostOne', 'atLeastOne'] as const) {
    const word = words[promise];
    if (word !== undefined)
      environment.module.prober?.claim(environment, { span, word, promise, arms });
  }
}
