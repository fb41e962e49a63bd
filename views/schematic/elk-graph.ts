import type { ElkNode, ElkPort, LayoutOptions } from 'elkjs/lib/elk-api';
import type { Scene } from './scene';
import type { Lead } from './symbol';

/** Above this, the quicker ways to uncross and straighten wires must do. */
const MOST_THOROUGH_WIRES = 120;

const options: LayoutOptions = {
  'elk.algorithm': 'layered',
  'elk.direction': 'RIGHT',
  'elk.edgeRouting': 'ORTHOGONAL',
  'elk.padding': '[top=6,left=6,bottom=6,right=6]',
  'elk.spacing.nodeNode': '12',
  'elk.spacing.edgeNode': '8',
  'elk.spacing.edgeEdge': '7',
  'elk.spacing.componentComponent': '24',
  'elk.layered.spacing.nodeNodeBetweenLayers': '12',
  'elk.layered.spacing.edgeNodeBetweenLayers': '8',
  'elk.layered.spacing.edgeEdgeBetweenLayers': '7',
};

/** Its children and edges are the scene's items and wires, in order. */
export function elkGraphOf({ items, wires }: Scene): ElkNode {
  const isSmall = wires.length <= MOST_THOROUGH_WIRES;
  const children = items.map(({ symbol }, item): ElkNode => {
    const ports = (leads: readonly Lead[], side: 'WEST' | 'EAST'): ElkPort[] =>
      leads.map(({ y }, pin) => ({
        id: `${item}${side}${pin}`,
        x: side === 'WEST' ? 0 : symbol.width,
        y,
        layoutOptions: { 'elk.port.side': side },
      }));
    return {
      id: `item${item}`,
      width: symbol.width,
      height: symbol.height,
      ports: [...ports(symbol.inputs, 'WEST'), ...ports(symbol.outputs, 'EAST')],
      layoutOptions: { 'elk.portConstraints': 'FIXED_POS' },
    };
  });
  const edges = wires.map(({ from, to, isCritical }, wire) => ({
    ...(isCritical && { layoutOptions: { 'elk.layered.priority.straightness': '10' } }),
    id: `wire${wire}`,
    sources: [`${from.item}EAST${from.pin}`],
    targets: [`${to.item}WEST${to.pin}`],
  }));
  const layoutOptions = {
    ...options,
    'elk.layered.thoroughness': isSmall ? '4' : '1',
    'elk.layered.nodePlacement.strategy': isSmall ? 'NETWORK_SIMPLEX' : 'BRANDES_KOEPF',
    'elk.layered.crossingMinimization.greedySwitch.type': isSmall ? 'TWO_SIDED' : 'OFF',
  };
  return { id: 'cone', layoutOptions, children, edges };
}
