// The sidebar, the search box and the diagram's controls. Names from the documented files are only
// ever set as text, never as markup.
"use strict";

(function () {
  const MAX_RESULTS = 40;
  const SMALLEST_READABLE_SCALE = 0.55;
  const { top, page } = document.body.dataset;

  function element(name, properties, ...children) {
    const made = Object.assign(document.createElement(name), properties);
    made.append(...children);
    return made;
  }

  function linkTo([, address, number, title]) {
    const link = element("a", { href: top + address }, title);
    if (number !== "") link.prepend(element("span", { className: "number" }, number), " ");
    return link;
  }

  // Records are [kind, address, number, title, the parent's address].
  function showContents(records) {
    const children = new Map(records.map((record) => [record[1], []])).set("", []);
    for (const record of records) children.get(record[4]).push(record);

    function branch(record) {
      const link = linkTo(record);
      if (record[1] === page) link.setAttribute("aria-current", "page");
      const below = children.get(record[1]);
      if (below.length === 0) return element("li", {}, link);
      return element("li", {}, element("details", {}, element("summary", {}, link), list(below)));
    }

    function list(members) {
      const made = element("ul", {});
      for (const record of members) made.append(branch(record));
      return made;
    }

    const nav = document.getElementById("contents");
    for (const heading of ["Views", "Templates"]) {
      const isWanted = ([kind]) => (kind === "Template") === (heading === "Templates");
      const members = children.get("").filter(isWanted);
      if (members.length > 0) nav.append(element("h2", {}, heading), list(members));
    }
    const current = nav.querySelector("[aria-current]");
    for (let at = current; at !== null; at = at.parentElement) {
      if (at.localName === "details") at.open = true;
    }
    if (current !== null) nav.scrollTop = current.offsetTop - nav.clientHeight / 2;
  }

  // Records are [kind, address, number, title, the parent's title, words]. They are large, so they
  // are loaded only when someone searches.
  let searchIndex;
  function loadSearchIndex() {
    searchIndex ??= new Promise((resolve, reject) => {
      const src = `${top}assets/search.js`;
      document.head.append(element("script", { src, onload: resolve, onerror: reject }));
    }).then(() =>
      window.mvdSearch.map((record) => ({
        record,
        title: record[3].toLowerCase(),
        rest: record.slice(2).join(" ").toLowerCase(),
      })),
    );
    return searchIndex;
  }

  function rank({ record, title }, query, words) {
    const inTitle = words.filter((word) => title.includes(word)).length / words.length;
    const isExact = title === query || record[2] === query;
    return 8 * isExact + 4 * inTitle + title.startsWith(query) + 1.5 * (record[0] !== "Concept");
  }

  function find(index, query) {
    // Split as the index was, so that a rule string can be pasted; a template's number stays whole.
    const pieces = /^[\d.]+$/.test(query) ? [query] : query.match(/[\w\-\u0080-\uffff]+/g);
    const words = pieces ?? [query];
    return index
      .filter((entry) => words.every((word) => entry.rest.includes(word)))
      .map((entry) => ({ record: entry.record, rank: rank(entry, query, words) }))
      .sort((a, b) => b.rank - a.rank)
      .map((found) => found.record);
  }

  function resultLink(record) {
    const link = linkTo(record);
    link.append(
      element("small", {}, record[4] === "" ? record[0] : `${record[0]} in ${record[4]}`),
    );
    return link;
  }

  function setUpSearch(input, results) {
    const remark = (text) => element("p", {}, text);

    async function update() {
      try {
        const index = await loadSearchIndex();
        const query = input.value.trim().toLowerCase();
        const found = query === "" ? [] : find(index, query);
        results.replaceChildren(...found.slice(0, MAX_RESULTS).map(resultLink));
        if (found.length === 0) results.append(remark("Nothing found"));
        if (found.length > MAX_RESULTS)
          results.append(remark(`${found.length - MAX_RESULTS} more`));
        results.hidden = query === "";
      } catch {
        results.replaceChildren(remark("The search index, assets/search.js, could not be loaded"));
        results.hidden = false;
      }
    }

    function move(step) {
      const stops = [input, ...results.querySelectorAll("a")];
      stops[stops.indexOf(document.activeElement) + step]?.focus();
    }

    input.addEventListener("input", update);
    input.addEventListener("focus", update);
    input.parentElement.addEventListener("keydown", async (event) => {
      if (event.key === "ArrowDown" || event.key === "ArrowUp") {
        event.preventDefault();
        move(event.key === "ArrowDown" ? 1 : -1);
      } else if (event.key === "Escape") {
        results.hidden = true;
      } else if (event.key === "Enter" && event.target === input) {
        await update();
        results.querySelector("a")?.click();
      }
    });
    document.addEventListener("click", (event) => {
      if (event.target !== input) results.hidden = true;
    });
    document.addEventListener("keydown", (event) => {
      if (event.key !== "/" || event.target === input) return;
      event.preventDefault();
      input.select();
    });
  }

  // A wide diagram shrinks to the page while it stays readable, and scrolls otherwise.
  function setUpZoom(figure) {
    const scale = figure.clientWidth / figure.querySelector("svg").width.baseVal.value;
    if (scale >= 1) return;
    const button = element("button", { type: "button" });
    function fit(isOn) {
      figure.classList.toggle("fitted", isOn);
      button.textContent = isOn ? "Actual size" : "Fit to page";
    }
    button.addEventListener("click", () => fit(!figure.classList.contains("fitted")));
    fit(scale >= SMALLEST_READABLE_SCALE);
    document.getElementById("diagram").append(button);
  }

  function showSourceOnClick(figure) {
    const ownFile = figure.querySelector(".mvd-box").dataset.file;
    figure.addEventListener("click", (event) => {
      const row = event.target.closest("g.mvd-row");
      if (row?.dataset.file !== ownFile) return;
      const [first, last] = row.dataset.range.split("-").map((place) => parseInt(place, 10));
      for (const line of document.querySelectorAll("[data-line]")) {
        const number = Number(line.dataset.line);
        line.classList.toggle("marked", number >= first && number <= last);
      }
      document.querySelector(".marked")?.scrollIntoView({ block: "center" });
    });
  }

  function showSections() {
    const headings = [...document.querySelectorAll("main > h2[id]")];
    if (headings.length < 2) return;
    const links = headings.map(({ id, firstChild }) =>
      element("a", { href: `#${id}` }, firstChild.textContent.trim()),
    );
    document.querySelector("main > .facts")?.after(element("p", { className: "jumps" }, ...links));
  }

  showContents(window.mvdContents);
  showSections();
  setUpSearch(document.getElementById("search"), document.getElementById("results"));
  const figure = document.querySelector("figure");
  if (figure !== null) {
    setUpZoom(figure);
    showSourceOnClick(figure);
  }
})();
