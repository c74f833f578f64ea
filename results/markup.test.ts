import { expect } from 'chai';
import Papa from 'papaparse';
import { compareRuns } from './compare.ts';
import { comparisonPage } from './compare-page.ts';
import { MARKUP, runFullOfMarkup } from './fixtures/markup.ts';
import { attempt, bench, madeUpRun, read } from './fixtures/runs.ts';

describe("users' text", () => {
  it('stays text in every page and in the XML', () => {
    const { folder, result } = runFullOfMarkup();
    const compared = comparisonPage(compareRuns([result, result]), [MARKUP, MARKUP]);
    for (const text of [read(folder, 'report.html'), read(folder, 'junit.xml'), compared]) {
      expect(text).to.include('&lt;img src=x').and.not.include('<img').and.not.include('\u0001');
    }
  });

  it('is no formula in the CSV, while a negative margin stays a number', () => {
    const titles = ['=1+1', '+SUM(A1)', '@x', '-2+3', ' =1', '=1\n+1'];
    const spec = `requirements:\n${titles.map((title, index) => `  R-${index + 1}: { title: ${JSON.stringify(title)} }\n`).join('')}`;
    const records = attempt('R-1', 'fail');
    records[1].result.margin = -0.2;
    const { folder } = madeUpRun([bench('a', { make: '=cmd()' }), records], { spec });
    const { data } = Papa.parse(read(folder, 'traceability.csv'), { header: true, skipEmptyLines: true });
    expect(data.map(({ title }) => title)).to.deep.equal(titles.map((title) => `'${title}`));
    expect(data[0]).to.include({ status: 'fail', worst_margin: '-0.2', unit_under_test: "'=cmd()" });
    expect(data[2]).to.include({ requirement: 'R-3', status: 'not-run', checks: '0' });
  });
});
