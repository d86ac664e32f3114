import { csvParse } from 'd3-dsv';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../../src/errors';
import { resultSchema } from '../../../src/ledger/format/result';
import { exportRun } from '../../../src/report';
import { formatsFor } from '../../../src/report/formats';
import { cityResult, HOSTILE, itemsResult, resultMessage, sitesResult } from '../../support/results';

function exported(format, result) {
  const { run, statement } = resultMessage(result);
  return exportRun(format, { ...run, statement });
}
const labelsInCsv = async (labels) => csvParse(await exported('csv', itemsResult(labels))).map(({ label }) => label);

describe('CSV', () => {
  it('has a row a site, in which a negative coordinate stays a number', async () => {
    const lines = (await exported('csv', cityResult(2))).split('\n');
    expect(lines[0]).toBe('rank,id,label,latitude,longitude,people,value,low,high');
    expect(lines[1]).toBe('1,0,Site 1,60,-70,1000,4,3.99,4.01');
    expect(lines).toHaveLength(4);
  });

  it('fills in the curve only where it was measured', async () => {
    const result = cityResult(50);
    const filled = csvParse(await exported('csv', result)).filter(({ value }) => value !== '');
    expect(filled.map(({ rank }) => Number(rank))).toEqual(result.curve.map(({ k }) => k));
  });

  it.each([
    ['=1+1', "'=1+1"],
    ['+1+1', "'+1+1"],
    ['-1+1', "'-1+1"],
    ['@SUM(A1)', "'@SUM(A1)"],
    [' =1+1', "' =1+1"],
    ['a;=1+1;', "a;'=1+1;"],
    ['a\n=1+1', "a\n'=1+1"],
  ])('keeps %j from being a formula', async (label, cell) => {
    expect(await labelsInCsv([label])).toEqual([cell]);
  });

  it('leaves other text as it is', async () => {
    const labels = [HOSTILE[0], 'a, "b"\nc', '-5', 'Rock-n-roll', '007'];
    expect(await labelsInCsv(labels)).toEqual(labels);
  });

  it('guards ids and the names of axes too, and repeats no column', async () => {
    const result = sitesResult({ '=x': [0, 9], value: [0, 9] }, [[1, 2]], 1);
    result.selected[0].id = '@id';
    const [header, row] = (await exported('csv', result)).split('\n');
    expect(header).toBe("rank,id,label,'=x,point.value,people,value,low,high");
    expect(row).toMatch(/^1,'@id,Site 1,1,2,/);
  });

  it('starts with a byte-order mark only where Excel needs one', async () => {
    expect(await exported('csv', itemsResult(['Łódź']))).toMatch(/^\ufeffrank,/);
    expect(await exported('csv', itemsResult(['Lodz']))).toMatch(/^rank,/);
  });
});

describe('GeoJSON', () => {
  it('has a point a site, longitude first', async () => {
    const { type, features } = JSON.parse(await exported('geojson', cityResult(3)));
    expect(type).toBe('FeatureCollection');
    expect(features).toHaveLength(3);
    expect(features[0]).toEqual({
      type: 'Feature',
      geometry: { type: 'Point', coordinates: [-70, 60] },
      properties: { rank: 1, id: '0', label: 'Site 1', people: 1000 },
    });
  });

  it('brings a longitude past 180° into range', async () => {
    const result = sitesResult({ latitude: [0, 9], longitude: [0, 360] }, [[1, 286.02]], 1);
    expect(JSON.parse(await exported('geojson', result)).features[0].geometry.coordinates).toEqual([-73.98, 1]);
  });

  it('is neither offered nor made for what is not on the globe', async () => {
    for (const result of [itemsResult(), sitesResult({ x: [0, 9], y: [0, 9] }, [[1, 2]], 1)]) {
      expect(formatsFor(result)).toEqual(['html', 'csv', 'json', 'statement']);
      await expect(exported('geojson', result)).rejects.toThrow(InputError);
    }
  });
});

it('JSON is the result, unchanged, with its time and config', async () => {
  const result = itemsResult(HOSTILE);
  const json = JSON.parse(await exported('json', result));
  expect(resultSchema.parse(json)).toEqual(result);
  expect(json).toMatchObject({ at: '2025-01-02T00:00:00.000Z', config: { data: 'people.csv' } });
});
