import { describe, expect, test } from '@jest/globals';
import { definePlugin, settingsOf } from '@yangcomb/core';
import { join } from 'node:path';
import { z } from 'zod';
import { temporaryFolder } from '../../../test/support/temporary.ts';
import { Distribution } from '../src/distribution.ts';
import { fromEnvironment, fromFile, fromOption } from '../src/settings/sources.ts';

const settings = z.object({
  label: z.string().default('none'),
  bands: z.array(z.int()).default([]),
  aerial: z.object({ isUp: z.boolean().default(false), maxHeight: z.int().max(9).default(1) }),
});
const defaults = { label: 'none', bands: [], aerial: { isUp: false, maxHeight: 1 } };

function resolved(assignmentsFor) {
  const distribution = new Distribution([definePlugin({ name: 'my-radio', settings })]);
  distribution.configure(assignmentsFor(distribution.catalogue));
  return distribution.container.get(settingsOf(settings));
}

const options = (...each) => resolved((catalogue) => each.map((option) => fromOption(option, catalogue)));
const variables = (environment) => resolved((catalogue) => fromEnvironment(environment, catalogue));
const file = (content) =>
  resolved((catalogue) => fromFile(join(temporaryFolder({ 's.json': content }), 's.json'), catalogue));

test('what is not given has its default', () => expect(options()).toEqual(defaults));

test('a text takes the type of its setting, and the last one wins', () => {
  expect(options('my-radio.label=007', 'my-radio.bands=1, 2')).toMatchObject({ label: '007', bands: [1, 2] });
  expect(options('my-radio.label=a=b', 'my-radio.bands=[3]')).toMatchObject({ label: 'a=b', bands: [3] });
  expect(options('my-radio.bands=1', 'my-radio.bands=', 'my-radio.aerial.isUp=true')).toMatchObject({
    bands: [],
    aerial: { isUp: true },
  });
});

test("a variable is named after its key, and other programs' are left alone", () =>
  expect(
    variables({ YANGCOMB_MY_RADIO_AERIAL_MAX_HEIGHT: '5', YANGCOMB_FIXTURES: 'x', HOME: '/' }).aerial.maxHeight,
  ).toBe(5));

describe('a settings file', () => {
  const text = '{\n\t"my-radio": { "label": "é" },\n\t"my-radio.aerial": { "isUp": true }\n}\n';
  test.each([
    ['in UTF-8', text],
    ['with a byte-order mark and CRLF', `\ufeff${text.replaceAll('\n', '\r\n')}`],
    ['in UTF-16LE', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['in UTF-16BE without a byte-order mark', Buffer.from(text, 'utf16le').swap16()],
  ])('is read %s', (_, content) =>
    expect(file(content)).toEqual({ label: 'é', bands: [], aerial: { isUp: true, maxHeight: 1 } }),
  );

  test.each([
    [Buffer.from(text, 'latin1'), 'line 2 is not valid UTF-8'],
    ['', 's.json: this is not valid JSON'],
    ['{"password": hunter2}', /s.json: this is not valid JSON: Unexpected token 'h' where a value should begin$/],
    ['[]', 's.json: the settings must be a JSON object'],
    ['{ "my-radio.label": "a", "my-radio.label": "b" }', 'is given twice'],
    ['{ "my-radio": { "aerial": 5 } }', '"my-radio.aerial" is a group of settings'],
    ['{ "my-radoi": { "label": "a" } }', 'did you mean "my-radio.label"?'],
    ['{ "__proto__": { "label": "a" } }', 'there is no setting "__proto__.label"'],
    ['{ "my-radio.bands": [1, "x"] }', 's.json: the setting my-radio.bands.1 is wrong'],
  ])('is refused if it holds %s', (content, message) => expect(() => file(content)).toThrow(message));
});

test('a wrong value names the place where it was given', () => {
  expect(() => variables({ YANGCOMB_MY_RADIO_AERIAL_IS_UP: 'yes' })).toThrow(
    /^YANGCOMB_MY_RADIO_AERIAL_IS_UP: .*boolean/,
  );
  expect(() => options('my-radio.aerial.maxHeight=10')).toThrow(/^-o: the setting my-radio.aerial.maxHeight is wrong/);
  expect(() => options('my-radio.label')).toThrow('expected key=value');
});
