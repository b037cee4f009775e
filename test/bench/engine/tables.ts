// Prints results as Markdown.
export const row = (...cells) => console.log(`| ${cells.join(' | ')} |`);
export const times = (ratio) => `${ratio.toFixed(ratio < 3 ? 2 : ratio < 100 ? 1 : 0)}×`;
export const inSeconds = ({ seconds }) => `${seconds.toFixed(2)} s`;
export const inMegabytes = ({ megabytes }) => `${Math.round(megabytes)} MB`;

export function table(title, ...headings) {
  console.log(`\n## ${title}\n`);
  row(...headings);
  row(...headings.map(() => '---'));
}
