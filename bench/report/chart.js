import { figure } from './report.js';

const WIDTH = 760;
const MARGIN = 16;
const BAR_START = 170;
const LONGEST_BAR = 460;
const ROW = 20;
const COLOURS = { subject: '#1f6feb', peer: '#8c959f', yardstick: '#d8c9a3' };

const escape = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
const label = (x, y, text, more = '') => `<text x="${x}" y="${y}"${more}>${escape(text)}</text>`;

function bar({ name, role, speed }, fastest, y) {
  const length = Math.max(1, Math.round((speed / fastest) * LONGEST_BAR));
  return [
    label(BAR_START - 8, y, name, ' text-anchor="end"'),
    `<rect x="${BAR_START}" y="${y - 12}" width="${length}" height="15" fill="${COLOURS[role]}"/>`,
    label(BAR_START + length + 6, y, `${figure(speed)}${role === 'yardstick' ? ' (yardstick)' : ''}`),
  ];
}

/** A bar chart with a panel for each job, given as `{ title, bars: [{ name, role, speed }] }`. */
export function drawChart(panels, caption) {
  const parts = [label(MARGIN, ROW + 4, caption, ' fill="#59636e"')];
  let y = ROW + 4;
  for (const { title, bars } of panels) {
    const sorted = bars.filter(({ speed }) => speed > 0).sort((a, b) => b.speed - a.speed);
    y += ROW + 12;
    parts.push(label(MARGIN, y, title, ' font-size="14" font-weight="bold"'));
    for (const entry of sorted) parts.push(...bar(entry, sorted[0].speed, (y += ROW)));
  }
  const height = y + MARGIN;
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" role="img" font-family="system-ui, sans-serif" font-size="12" fill="#1f2328">
<title>${escape(caption)}</title>
<rect width="${WIDTH}" height="${height}" fill="#fff"/>
${parts.join('\n')}
</svg>
`;
}
