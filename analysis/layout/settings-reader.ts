import * as path from 'node:path';
import type { Node } from 'jsonc-parser';
import { BUILT_IN_FABRICS } from '../../engine/layout/fabric/description';
import { suggestNames } from '../../language/findings/nearest';
import type { FixedPad } from '../../language/formats/layout/pad-places';
import { sideChoices } from '../../protocol/settings';
import { resolvePath } from '../projects/file-list';
import { type Entry, JsonReader } from '../projects/json-reader';
import { StackReader } from '../stacks/settings-reader';
import { layoutKeys, layoutRules, type LayoutSection, type Lock } from './settings';

/** Reads the `layout` of `cokernel.json`. */
export class LayoutReader extends JsonReader {
  read(node: Node): LayoutSection {
    const entries = this.entries(node);
    const fabric = entries.find(({ name }) => name === 'fabric');
    const stack = entries.find(({ name }) => name === 'stack');
    return {
      ...Object.fromEntries(entries.map((entry) => [entry.name, this.value(entry)])),
      ...(fabric && { fabricSpan: this.at(fabric.value) }),
      ...(stack && { stackSpan: this.at(stack.value) }),
    };
  }

  private value(entry: Entry): unknown {
    const { name, key, value } = entry;
    if (name === 'lef') return this.texts(entry, 'a file name').map(({ text }) => this.path(text));
    if (name === 'fixedPads') {
      if (value.type === 'string') return this.path(value.value);
      return this.entries(value).map((pad) => this.pad(pad));
    }
    if (name === 'stack') return new StackReader(this.source).read(value);
    if (name === 'fabric') return this.fabric(value);
    if (name === 'locked') return this.locks(value, 'site');
    if (name === 'lockedWires') return this.locks(value, 'net');
    if (name === 'reserved') return this.texts(entry, 'the name of a site or a wire');
    const rule = layoutRules.get(name);
    if (rule === undefined) {
      const nearest = suggestNames(name, layoutKeys);
      this.refuse(key, `The key '${name}' means nothing in a layout${nearest}`);
    }
    return rule.holds(value.value)
      ? value.value
      : this.refuse(value, `'${name}' is ${rule.expected}`);
  }

  private fabric(node: Node): string | false {
    if (node.value === false) return false;
    const expected = `'fabric' is "${[...BUILT_IN_FABRICS.keys()].join('", "')}", a file or false`;
    const text = this.text(node, expected).text || this.refuse(node, expected);
    return BUILT_IN_FABRICS.has(text) ? text : this.path(text);
  }

  private locks(node: Node, what: string): Lock[] {
    return this.entries(node).map(({ name, key, value }) => ({
      text: name,
      span: this.at(key),
      to: this.text(value, `'${name}' is locked to the name of a ${what}`).text,
    }));
  }

  private pad({ name, key, value }: Entry): FixedPad {
    const span = this.at(key);
    if (sideChoices.includes(value.value)) return { name, span, place: value.value };
    const point = value.type === 'array' ? value.children!.map((child) => child.value) : [];
    if (point.length !== 2 || !point.every(Number.isFinite)) {
      this.refuse(value, `A pad's place is "${sideChoices.join('", "')}" or a point [x, y]`);
    }
    return { name, span, place: [point[0], point[1]] };
  }

  private path(name: string): string {
    return resolvePath(path.dirname(this.source.path), name);
  }
}
