// The one way in which Perl's HTML pages are known to differ from ours.

/**
 * Given a relative `--podroot`, as OpenSSL 1.1.1 does, Pod::Html starts a link with `/..`, and then walks down the real
 * path to that root. Such a link leads nowhere, and ours starts at the root. This takes out that detour and nothing else.
 */
export function withoutDetours(html: string, podRoot: string): string {
  const names = podRoot.split('/').filter(Boolean);
  const ways = names.map((_, first) => `${names.slice(first).join('/')}/`);
  return html.replace(/ href="\/(?:\.\.\/)+([^"]*)"/g, (link, path: string) => {
    const way = ways.find((candidate) => path.startsWith(candidate));
    return way ? ` href="/${path.slice(way.length)}"` : link;
  });
}
