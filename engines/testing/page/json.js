// The request and the answer of OpenSearch and Elasticsearch.

/** Returns the request for a text, or for the best sellers if that is null. */
export function ask(text, category, [open, close]) {
  const options = { search_box: text, all_words: true, typos_if_fewer_than: 1, popularity: "sales" };
  const mode = text?.endsWith(" ") ? undefined : "complete"; // An unfinished word is no typo.
  const request = {
    ...(text === null
      ? { sort: { sales: "desc" } }
      : {
          query: { sieve: { title: options } },
          highlight: { pre_tags: [open], post_tags: [close], fields: { title: { number_of_fragments: 0 } } },
          suggest: { meant: { text, sieve: { field: "title", mode, size: 1 } } },
        }),
    aggs: { categories: { terms: { field: "category" } } },
    ...(category && { post_filter: { term: { category } } }),
  };
  const body = JSON.stringify(request);
  return { path: "/shop/_search", type: "application/json", body, shown: print(request, "") };
}

/** Writes JSON with each short part on one line. */
function print(value, indent) {
  if (typeof value !== "object" || JSON.stringify(value).length < 44) return JSON.stringify(value);
  const inner = `${indent}  `;
  const lines = Object.entries(value).map(([key, part]) => `${inner}"${key}": ${print(part, inner)}`);
  return `{\n${lines.join(",\n")}}`;
}

export function read({ hits, aggregations, suggest }) {
  return {
    total: hits.total.value,
    hits: hits.hits.map(({ _source, highlight }) => ({ ..._source, title: highlight?.title[0] ?? _source.title })),
    facet: aggregations.categories.buckets.map(({ key, doc_count }) => [key, doc_count]),
    meant: suggest?.meant[0].options.find(({ edits }) => edits > 0)?.text,
  };
}
