import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { chromium } from 'playwright-core';
import { scratchFolder } from '../cli/fixtures/cabbench.ts';
import { MARKUP, runFullOfMarkup } from '../results/fixtures/markup.ts';
import { runOf } from '../results/fixtures/runs.ts';
import { needPrograms } from './outside.ts';

const SCREEN = { width: 1280, height: 720 };

describe('report.html in Chromium', () => {
  let [browser, failed, troubles] = [];

  before(async function () {
    needPrograms(this, 'chromium');
    const executablePath = String(spawnSync('sh', ['-c', 'command -v chromium']).stdout).trim();
    browser = await chromium.launch({ executablePath });
    failed = await runOf(['departure'], { defect: 'late-penalty' });
  });
  after(() => browser?.close());
  afterEach(() => expect(troubles).to.deep.equal([]));

  async function open(folder) {
    const page = await browser.newPage({ viewport: SCREEN, offline: true });
    const url = pathToFileURL(join(folder, 'report.html')).href;
    troubles = [];
    page.on('pageerror', (error) => troubles.push(error.message));
    page.on('console', (message) => troubles.push(message.text()));
    page.on('request', (request) => request.url() !== url && troubles.push(`fetched ${request.url()}`));
    await page.goto(url);
    return page;
  }

  const ticksOf = async (diagram) =>
    (await diagram.locator('text.minor').allTextContents())
      .filter((text) => /^[\d.]+ s$/.test(text))
      .map(parseFloat);

  it('says on the first screen, in words, what failed, by how much, and what was not tested', async () => {
    const page = await open(failed);
    for (const words of [
      'The unit broke a requirement',
      'Emulated unit',
      'Not tested:',
      'ATC-01 Starts',
      '8.199–8.201 s',
      '−0.201 s',
    ]) {
      const { y, height } = await page.getByText(words).first().boundingBox();
      expect(y + height, words).to.be.within(0, SCREEN.height);
    }
  });

  it('draws the response past the limit, and zooms by button and by dragging', async () => {
    const test = (await open(failed)).locator('#test-2');
    const diagram = test.locator('svg.timing');
    await diagram.scrollIntoViewIfNeeded();
    expect(await diagram.textContent())
      .to.include('limit: at most 8 s')
      .and.include('measured 8.199–8.201 s');
    const [trigger, limit, response] = await Promise.all(
      ['path.trigger', 'path.limit', 'path.measure'].map((part) =>
        diagram
          .locator(part)
          .first()
          .evaluate((path) => path.getBBox().x),
      ),
    );
    expect((response - trigger) / (limit - trigger)).to.be.closeTo(8.2 / 8, 0.002);

    const spanOf = async () => ticksOf(diagram).then((ticks) => ticks.at(-1) - ticks[0]);
    const whole = await spanOf();
    await test.getByText('Zoom in').click();
    const closer = await spanOf();
    const { x, y, width } = await diagram.boundingBox();
    const { mouse } = test.page();
    await mouse.move(x + width * 0.5, y + 80);
    await mouse.down();
    await mouse.move(x + width * 0.6, y + 80);
    await mouse.up();
    expect(closer).to.be.below(whole);
    expect(await spanOf()).to.be.below(closer / 4);
  });

  it('draws a passing test only when it is opened, and then whichever check is chosen', async () => {
    const test = (await open(failed)).locator('#test-1');
    expect(await test.locator('svg').count()).to.equal(0);
    await test.locator('summary').click();
    await test.locator('svg.timing').waitFor();
    await test.getByText('CAB-06 the alarm stopped').first().click();
    expect(await test.locator('svg.timing').getAttribute('aria-label')).to.include('the crew acknowledged');
  });

  it('draws speed against distance with the limits, and lists what sweeps found', async () => {
    const moving = await open(await runOf(['acses'], { grep: 'increasing, ACS-05 is at 60 mph' }));
    await moving.locator('#open-all').click();
    const chart = moving.locator('svg.speed').first();
    expect(await chart.textContent()).to.include('civil limit');
    expect(await chart.locator('svg path.limit').count()).to.be.above(1);
    const swept = await open(await runOf(['cab-signal'], { grep: 'threshold for a current' }));
    expect(await swept.locator('#thresholds').textContent()).to.match(/CAB-08[^]*\d–\d/);
  });

  it('prints the failure with its diagram, and says on every page that the unit was emulated', async function () {
    needPrograms(this, 'pdftotext');
    const page = await open(failed);
    await page.locator('#test-2 svg.timing').waitFor();
    const path = join(scratchFolder(), 'report.pdf');
    await page.pdf({ path });
    const pages = String(spawnSync('pdftotext', [path, '-']).stdout)
      .split('\f')
      .slice(0, -1);
    expect(pages.length).to.be.above(2);
    for (const text of pages) expect(text).to.include('Emulated unit').and.not.include('Zoom in');
    expect(pages[0]).to.include('−0.201 s').and.include('STIMULI');
  });

  it("shows users' markup as text", async () => {
    const page = await open(runFullOfMarkup().folder);
    await page.locator('#test-1 svg.timing').waitFor();
    expect(await page.locator('img').count()).to.equal(0);
    expect(await page.title()).to.include('<img src=x');
    expect(await page.locator('#test-1').textContent()).to.include(`Asked: ${MARKUP.slice(0, -1)}`);
  });
});
