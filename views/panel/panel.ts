import './panel.css';
import type { ViewName } from '../../protocol/views/messages';
import type { Heading, MessageFromPanel, MessageToPanel } from '../../protocol/views/panel';
import { html, notice } from '../elements';
import { createView } from '../views';

declare function acquireVsCodeApi(): {
  postMessage(message: MessageFromPanel): void;
  setState(view: ViewName): void;
};

/** One view in a panel of the editor, under a line that says what it shows. */
export function startPanel(name: ViewName): void {
  const editor = acquireVsCodeApi();
  editor.setState(name);
  const frame = new Frame((isPinned) => editor.postMessage({ kind: 'pin', isPinned }));
  const view = createView(name, frame.root, {
    reveal: ({ file, line, column, endLine, endColumn }) =>
      editor.postMessage({ kind: 'reveal', place: { file, line, column, endLine, endColumn } }),
    choose: (methods) => editor.postMessage({ kind: 'choose', methods }),
  });
  window.addEventListener('message', ({ data: message }: MessageEvent<MessageToPanel>) => {
    if (message.kind === 'heading') frame.show(message.heading);
    else if (message.kind === 'data') view.show(message.data);
    else if (message.kind === 'cursor') view.follow(message.cursor);
  });
  editor.postMessage({ kind: 'ready' });
}

class Frame {
  readonly root = html('main', { hidden: true });
  private readonly module = html('code', { class: 'module' });
  private readonly state = html('span', { class: 'state', role: 'status' });
  private readonly header: HTMLElement;
  private readonly placeholder = notice('');

  constructor(pin: (isPinned: boolean) => void) {
    const box = html('input', { type: 'checkbox' });
    box.addEventListener('change', () => pin(box.checked));
    const title = 'Stay on this module when the cursor leaves it';
    const pinning = html('label', { title }, box, 'Pin');
    this.header = html('header', {}, this.module, this.state, pinning);
    document.body.classList.add('panel');
    document.body.append(this.header, this.placeholder, this.root);
  }

  show({ module, notice, isBusy, progress }: Heading): void {
    const hasPicture = module !== undefined;
    this.root.hidden = !hasPicture;
    this.placeholder.hidden = hasPicture;
    this.placeholder.textContent = hasPicture ? '' : (notice ?? progress ?? 'Synthesizing…');
    this.module.textContent = module ?? '';
    this.state.textContent = hasPicture ? (notice ?? progress ?? (isBusy ? 'updating…' : '')) : '';
    this.header.classList.toggle('busy', isBusy);
    this.header.classList.toggle('stale', hasPicture && notice !== undefined);
    this.root.ariaBusy = String(isBusy);
  }
}
