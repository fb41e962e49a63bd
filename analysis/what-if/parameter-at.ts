import type { Definition } from '../../language/design';
import { touches } from '../../language/source';
import type { Navigator } from '../navigation/navigator';
import { targetsAt } from '../navigation/references';

/** The parameter that is declared or used at an offset, if it can be set on the module around it. */
export function parameterAt(
  navigator: Navigator,
  offset: number,
): { definition: Definition; name: string } | undefined {
  const { snapshot, source } = navigator;
  const definition = snapshot.definitions.find(
    ({ role, span }) => role === 'module' && touches(span, source, offset),
  );
  // This is asked whenever the cursor moves, and binding a file's names takes long.
  const isNear = (name: string): boolean =>
    source.text.slice(Math.max(0, offset - name.length), offset + name.length).includes(name);
  const names = definition?.parameters?.filter(isNear) ?? [];
  if (definition === undefined || names.length === 0) return undefined;
  const target = targetsAt(navigator, offset).find(({ declaration: { name, nameSpan } }) => {
    const own = names.includes(name) ? snapshot.variants.settingOf(definition, name) : undefined;
    return own?.span.file === nameSpan.file && own.span.start === nameSpan.start;
  });
  return target && { definition, name: target.declaration.name };
}
