/* global WIDTH, LEFT, RIGHT, shape, unpackLane, timingDiagram, viewOf, speedChart */

const NARROWEST_VIEW_SECONDS = 0.001;

function element(name, properties, ...children) {
  const node = Object.assign(document.createElement(name), properties);
  node.append(...children);
  return node;
}

async function unpack(base64) {
  const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  const data = await new Response(
    new Blob([bytes]).stream().pipeThrough(new DecompressionStream('deflate')),
  ).json();
  return { ...data, lanes: data.lanes.map(unpackLane) };
}

class Figure {
  constructor(figure, data) {
    this.data = data;
    this.holder = element('div', {
      onpointerdown: (event) => this.drag(event),
      ondblclick: () => this.showAll(),
    });
    this.holder.addEventListener('wheel', (event) => this.wheel(event), { passive: false });
    this.rows = [...figure.parentNode.querySelectorAll('.checks tbody tr')];
    this.rows.forEach((row, index) => {
      row.tabIndex = 0;
      row.onclick = () => {
        this.select(index);
        this.holder.scrollIntoView({ block: 'nearest' });
      };
      row.onkeydown = ({ key }) => key === 'Enter' && row.click();
    });
    const thinned = data.lanes.filter((lane) => lane.thinned && !lane.continuous).map((lane) => lane.signal);
    const note =
      thinned.length > 0 && `Thinned for drawing: ${thinned.join(', ')}. The journal has every sample.`;
    figure.append(
      ...[this.tools(), this.holder, note && element('small', {}, note), speedChart(data)].filter(Boolean),
    );
    this.select(Number(figure.dataset.check));
  }

  tools() {
    const button = (words, onclick) => element('button', { onclick }, words);
    return element(
      'p',
      { className: 'tools screen-only' },
      button('Zoom in', () => this.zoom(0.5)),
      button('Zoom out', () => this.zoom(2)),
      button('Earlier', () => this.pan(-0.4)),
      button('Later', () => this.pan(0.4)),
      button('Whole test', () => this.showAll()),
      element(
        'small',
        {},
        'Drag across the diagram to zoom. Choose a check below to draw it. Grey is when a change can have happened.',
      ),
    );
  }

  select(index) {
    this.rows.forEach((row, other) => (row.ariaCurrent = other === index ? 'true' : null));
    this.mark = this.data.marks[index];
    this.show(viewOf(this.mark, this.data.seconds));
  }

  show([from, to]) {
    this.view = [from, Math.max(to, from + NARROWEST_VIEW_SECONDS)];
    this.holder.replaceChildren(timingDiagram(this.data, this.mark, this.view));
  }

  showAll() {
    this.show([0, this.data.seconds]);
  }

  /** Keeps the response in view, since that is what a reader zooms in to see. */
  zoom(factor, about) {
    const [from, to] = this.view;
    const event = this.mark?.event?.[1];
    const centre = about ?? (event > from && event < to ? event : (from + to) / 2);
    const end = Math.max(to, this.data.seconds);
    this.show([
      Math.max(0, centre - factor * (centre - from)),
      Math.min(end, centre + factor * (to - centre)),
    ]);
  }

  pan(share) {
    const [from, to] = this.view;
    const step = Math.max(-from, Math.min(share * (to - from), Math.max(0, this.data.seconds - to)));
    this.show([from + step, to + step]);
  }

  pixelAt({ clientX }) {
    const { left, width } = this.holder.getBoundingClientRect();
    return Math.max(LEFT, Math.min(RIGHT, ((clientX - left) * WIDTH) / width));
  }

  timeAt(pixel) {
    return this.view[0] + ((pixel - LEFT) / (RIGHT - LEFT)) * (this.view[1] - this.view[0]);
  }

  wheel(event) {
    if (!event.ctrlKey) return;
    event.preventDefault();
    this.zoom(event.deltaY > 0 ? 1.25 : 0.8, this.timeAt(this.pixelAt(event)));
  }

  drag(down) {
    const { holder } = this;
    const selection = holder.firstChild.appendChild(shape('rect', { height: '100%', class: 'selection' }));
    const ends = (event) => [this.pixelAt(down), this.pixelAt(event)].sort((a, b) => a - b);
    holder.setPointerCapture(down.pointerId);
    holder.onpointermove = (event) => {
      const [left, right] = ends(event);
      selection.setAttribute('x', left);
      selection.setAttribute('width', right - left);
    };
    holder.onpointerup = holder.onpointercancel = (event) => {
      const [left, right] = ends(event);
      holder.onpointermove = holder.onpointerup = holder.onpointercancel = null;
      selection.remove();
      if (event.type === 'pointerup' && right - left > 4) this.show([this.timeAt(left), this.timeAt(right)]);
    };
  }
}

const tests = [...document.querySelectorAll('.test')];

/** A diagram is drawn only once its test is opened, which keeps a long run's page quick. */
async function drawOnce(test) {
  const figure = test.querySelector('figure[data-diagram]');
  if (!figure || !test.open) return;
  const packed = figure.dataset.diagram;
  delete figure.dataset.diagram;
  new Figure(figure, await unpack(packed));
}

function filterTests() {
  const words = document.getElementById('find').value.toLowerCase();
  const onlyTrouble = document.getElementById('only-trouble').checked;
  for (const test of tests) {
    const found = test.querySelector('summary').textContent.toLowerCase().includes(words);
    test.hidden = !found || (onlyTrouble && test.classList.contains('pass'));
  }
}

function openLinked(hash) {
  const test = tests.find(({ id }) => `#${id}` === hash);
  if (test) Object.assign(test, { hidden: false, open: true });
}

async function drawPreview(figure) {
  const data = await unpack(figure.dataset.diagram);
  const mark = data.marks[figure.dataset.check];
  figure.append(timingDiagram(data, mark, viewOf(mark, data.seconds)));
}

document.querySelectorAll('#summary figure').forEach(drawPreview);
for (const test of tests) {
  test.ontoggle = () => drawOnce(test);
  drawOnce(test);
}
document.getElementById('find').oninput = document.getElementById('only-trouble').oninput = filterTests;
document.getElementById('open-all').onclick = () => tests.forEach((test) => (test.open ||= !test.hidden));
document.getElementById('close-all').onclick = () => tests.forEach((test) => (test.open = false));
addEventListener('click', ({ target }) => openLinked(target.closest('a')?.hash));
openLinked(location.hash);
