import { expect } from 'chai';
import { readCsvCapture } from './capture.ts';

function read(text, channel) {
  const { volts, sampleRateHz } = readCsvCapture('scope.csv', [Buffer.from(text)], channel);
  return [Math.round(sampleRateHz), ...volts];
}

describe('readCsvCapture', () => {
  it('gives one result however the capture is laid out', () => {
    for (const text of [
      '0,0.5\n1e-6,-1\n2e-6,2',
      'Model,Scope\nTime,12:00:00\nRecord Length,3\n\nTIME,CH1,\n-1.0E-6,0.5,\n0,-1,\n1.0E-6,2,',
      'x-axis,1\nsecond,Volt\n0,0.5\n1e-6,-1\n2e-6,2',
      'Time;Channel A\n(ms);(mV)\n\n0,000;500\n0,001;-1000\n0,002;2000',
      'note,volts,time (us)\nx,0.5,0\nx,-1,1\nx,2,2',
    ])
      expect(read(text), text).to.deep.equal([1e6, 0.5, -1, 2]);
  });

  it('asks which of several traces to read', () => {
    const text = 'time,CH1,CH2\n0,1,2\n1,3,4';
    expect(() => read(text)).to.throw('--channel: 1 for CH1, 2 for CH2');
    expect(read(text, 2)).to.deep.equal([1, 2, 4]);
  });

  it('refuses a missing row, a trace that is not a voltage, and sample numbers for times', () => {
    expect(() => read('time,v\n0,1\n1,1\n3,1')).to.throw('scope.csv:4: the samples are not evenly spaced');
    expect(() => read('time,CH1 (div)\n0,1\n1,1')).to.throw('"CH1 (div)" is not in V or mV');
    expect(() => read('time,v\n0,1\n100,1')).to.throw('put the unit of its times in the heading');
    expect(() => read('time,v\n')).to.throw('no samples');
  });
});
