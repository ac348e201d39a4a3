// How often an undeclared encoding is told right, on the translations of GTK and GLib that the system has.
import { existsSync, readFileSync } from 'node:fs';
import { decodeFile, decodeText, encodeText } from '@shoal/text';
import { report } from '../measure.js';

const groups = {
  Western: 'de fr es pt it sv da fi nl ca en_GB'.split(' ').map((language) => `${language}:windows-1252`),
  'East Asian': ['ja:shift_jis', 'ja:euc-jp', 'zh_CN:gbk', 'zh_TW:big5', 'ko:euc-kr'],
  'Other alphabets':
    'ru:windows-1251 ru:koi8-r ru:ibm866 bg:windows-1251 el:windows-1253 he:windows-1255 ar:windows-1256 th:windows-874'.split(
      ' ',
    ),
  'Other Latin': 'pl:windows-1250 pl:iso-8859-2 cs:windows-1250 hu:iso-8859-2 tr:windows-1254 lt:windows-1257'.split(
    ' ',
  ),
};
const samplesOfEach = 20;

/** The translations in a gettext catalogue, whose header has their number at 8 and the offset of their table at 16. */
function messagesIn(path) {
  if (!existsSync(path)) return [];
  const file = readFileSync(path);
  return Array.from({ length: file.readUInt32LE(8) - 1 }, (_, index) => {
    const entry = file.readUInt32LE(16) + 8 * (index + 1);
    const from = file.readUInt32LE(entry + 4);
    return file.toString('utf8', from, from + file.readUInt32LE(entry));
  });
}

function fits(text, encoding) {
  try {
    return !text.includes('\0') && decodeText(encodeText(text, { encoding }), encoding).text === text;
  } catch {
    return false;
  }
}

/** Texts of at least `length` characters that are not all ASCII. Every other one is a page. */
function samplesOf(language, encoding, length) {
  const messages = ['gtk30', 'glib20']
    .flatMap((name) => messagesIn(`/usr/share/locale/${language}/LC_MESSAGES/${name}.mo`))
    .filter((message) => fits(message, encoding));
  const samples = [];
  for (let turn = 0; turn < messages.length && samples.length < samplesOfEach; turn++) {
    let text = '';
    for (let at = turn * 89; text.length < length; at++) text += `${messages[at % messages.length]}\n`;
    if (turn % 2) text = `<html><body class="main">\n<p>${text}</p></body></html>`;
    if (/\P{ASCII}/u.test(text)) samples.push({ text, bytes: encodeText(text, { encoding }) });
  }
  return samples;
}

for (const [group, pairs] of Object.entries(groups)) {
  for (const length of [25, 150, 1500]) {
    const samples = pairs.flatMap((pair) => samplesOf(...pair.split(':'), length));
    if (samples.length === 0) continue;
    const share = async (decode) => {
      let right = 0;
      for (const { text, bytes } of samples) if ((await decode(bytes)).text === text) right++;
      return Math.round((100 * right) / samples.length);
    };
    const detail = `of ${samples.length}; without the detector ${await share(decodeText)} %`;
    report(`${group}, ${length} characters`, await share(decodeFile), { unit: '%', detail });
  }
}
