// The request and the answer of Solr.

/** Returns the request for a text, or for the best sellers if that is null. */
export function ask(text, category, [open, close]) {
  const params = {
    ...(text === null
      ? { q: "*:*", sort: "sales desc" }
      : {
          q: "{!sieve qf=title search_box=$text all_words=true typos_if_fewer_than=1 popularity=sales}",
          text,
          hl: true,
          "hl.fragsize": 0,
          "hl.tag.pre": open,
          "hl.tag.post": close,
          "sieve.suggest": text,
          "sieve.suggest.field": "title",
          "sieve.suggest.mode": text.endsWith(" ") ? "correct" : "complete", // An unfinished word is no typo.
          "sieve.suggest.size": 1,
        }),
    "json.facet": "{categories: {type: terms, field: category, domain: {excludeTags: chosen}}}",
    ...(category && { fq: "{!term f=category tag=chosen v=$category}", category }),
  };
  return {
    path: "/solr/shop/select",
    type: "application/x-www-form-urlencoded; charset=UTF-8",
    body: new URLSearchParams(params).toString(),
    shown: Object.entries(params).map(([name, value]) => `${name}=${value}`).join("\n"),
  };
}

export function read({ response, highlighting, facets, "sieve.suggest": suggestions }) {
  return {
    total: response.numFound,
    hits: response.docs.map((doc) => ({ ...doc, title: highlighting?.[doc.id].title?.[0] ?? doc.title })),
    facet: facets.categories?.buckets.map(({ val, count }) => [val, count]),
    meant: suggestions?.find(({ edits }) => edits > 0)?.text,
  };
}
