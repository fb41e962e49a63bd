import type { Place } from '../report';
import type { ViewData, ViewName } from './messages';
import type { ChosenMethods } from './placement';
import type { Cursor } from './sources';

/** What a panel says above its view, or in its place. */
export interface Heading {
  /** That of the picture. Without one, there is no picture. */
  readonly module?: string;
  readonly notice?: string;
  /** A newer picture is on its way. */
  readonly isBusy: boolean;
  /** How far it has come. */
  readonly progress?: string;
}

export type MessageToPanel =
  | { readonly kind: 'heading'; readonly heading: Heading }
  | { readonly kind: 'data'; readonly data: ViewData[ViewName] }
  | { readonly kind: 'cursor'; readonly cursor: Cursor };

export type MessageFromPanel =
  | { readonly kind: 'ready' }
  | { readonly kind: 'reveal'; readonly place: Place }
  | { readonly kind: 'choose'; readonly methods: ChosenMethods }
  | { readonly kind: 'pin'; readonly isPinned: boolean };
