import { findNodeAtLocation, type Node } from 'jsonc-parser';
import type { LayoutChoices } from '../../protocol/settings';
import { JsonReader } from '../projects/json-reader';
import { faultInStack } from './settings';

/** Reads the `stack` of a layout in `cokernel.json`. */
export class StackReader extends JsonReader {
  read(node: Node): LayoutChoices['stack'] {
    const stack = this.valueOfNode(node);
    const fault = faultInStack(stack);
    if (fault === undefined) return stack as LayoutChoices['stack'];
    const { path, message, isOfKey } = fault;
    const value = findNodeAtLocation(node, [...path])!;
    const place = isOfKey ? value.parent!.children![0] : value;
    return this.refuse(place, message[0].toUpperCase() + message.slice(1));
  }

  private valueOfNode(node: Node): unknown {
    if (node.type === 'array') return [];
    if (node.type !== 'object') return node.value;
    return Object.fromEntries(
      this.entries(node).map(({ name, value }) => [name, this.valueOfNode(value)]),
    );
  }
}
