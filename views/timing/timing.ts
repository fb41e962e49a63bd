import type { PathStepReport } from '../../protocol/report';
import type { TimingData } from '../../protocol/views/timing';
import { html, onActivate } from '../elements';
import { placesAt, placeText } from '../sources';
import type { CreateView } from '../view';

export const createTimingView: CreateView<TimingData> = (root, host) => {
  const table = html('table');
  root.append(html('div', { class: 'content' }, table));
  let steps: readonly PathStepReport[] = [];
  return {
    show({ path, unit }) {
      steps = path?.steps ?? [];
      const rows = steps.map((step) => {
        const texts = [`${step.arrival} ${unit}`, step.name, placeText(step)];
        const row = html('tr', {}, ...texts.map((text) => html('td', {}, text)));
        return onActivate(row, () => host.reveal(step));
      });
      table.replaceChildren(...rows);
    },
    follow(cursor) {
      const here = placesAt(steps, cursor);
      [...table.rows].forEach((row, index) => (row.ariaCurrent = String(here.includes(index))));
    },
  };
};
