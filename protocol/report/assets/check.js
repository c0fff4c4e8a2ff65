// Draws the check report from the JSON in #data. Text from a view or a model only ever becomes a
// text node.
//
// `plans` are the concepts, whose `verdicts` say what a false and a true outcome mean. Each of
// `models` has one of `results` for each plan. A result's `findings` is a flat list, four numbers
// to a finding: an index into the model's `subjects`, the outcome as 0 or 1, and the indexes of the
// reason and of the broken rule in `messages`.
"use strict";

const data = JSON.parse(document.getElementById("data").textContent);
const FINDING_SIZE = 4;
const WORST_LAST = ["skipped", "pass", "warn", "fail"];
const NOT_REQUIRED = { level: "not required", verdicts: ["skipped", "skipped"] };
const STATUSES = {
  fail: "Fail",
  "not-evaluated": "Not evaluated",
  warn: "Warn",
  pass: "Pass",
  counted: "Applies",
  skipped: "Skipped",
  "not-applicable": "Not applicable",
};
const BADGES = { ...STATUSES, match: "Match", "no-match": "No match" };
const FINDINGS = { fail: "failed check", warn: "warning", pass: "passed check" };
const areTemplates = data.plans[0]?.kind === "ConceptTemplate";
const NOUN = areTemplates ? "template" : "concept";
const SHOWN = areTemplates
  ? ["counted", "not-evaluated", "not-applicable"]
  : Object.keys(STATUSES).filter((status) => status !== "counted");
const ORDER = Object.keys(STATUSES);

const byId = (id) => document.getElementById(id);
const number = (count) => count.toLocaleString("en");
const counted = (count, noun) => `${number(count)} ${noun}${count === 1 ? "" : "s"}`;
const worst = (a, b) => (WORST_LAST.indexOf(a) > WORST_LAST.indexOf(b) ? a : b);

function element(tag, className, ...children) {
  const node = document.createElement(tag);
  if (className) node.className = className;
  node.append(...children);
  return node;
}

function button(className, onClick, ...children) {
  const node = element("button", className, ...children);
  node.type = "button";
  node.addEventListener("click", onClick);
  return node;
}

const badge = (status) => element("span", `badge ${status}`, BADGES[status]);
const cell = (...children) => element("td", "", ...children);
const aside = (...children) => element("small", "", ...children);

// One row for each concept on each model.
const rows = data.models.flatMap((model, modelIndex) => {
  model.searchable = model.subjects.map((subject) => subject.slice(0, 4).join(" ").toLowerCase());
  return model.results.map((result, index) => {
    const plan = data.plans[index];
    const searchable = [plan.name, plan.root, plan.entity, result.reason].join(" ").toLowerCase();
    return { model, modelIndex, plan, result, searchable };
  });
});
const searchableMessages = data.messages.map((message) => message.toLowerCase());
let chosenRow = null;

// The level and the verdicts of a plan in one exchange, or over all when that is empty.
function meaningOf(plan, exchange) {
  if (plan.kind === "ConceptTemplate") return { level: "", verdicts: ["no-match", "match"] };
  if (exchange === "" || plan.kind !== "Concept") return plan;
  const own = plan.requirements.filter((requirement) => requirement.exchange === exchange);
  if (own.length === 0) return NOT_REQUIRED;
  return {
    level: [...new Set(own.map((requirement) => requirement.level))].join(", "),
    verdicts: [0, 1].map((outcome) => own.map((one) => one.verdicts[outcome]).reduce(worst)),
  };
}

function judge(row, exchange) {
  const { applicable, matched, status } = row.result;
  const { level, verdicts } = meaningOf(row.plan, exchange);
  const counts = {};
  if (status !== "skipped" && row.plan.kind !== "ConceptRoot") {
    [applicable - matched, matched].forEach((count, outcome) => {
      if (count > 0) counts[verdicts[outcome]] = (counts[verdicts[outcome]] ?? 0) + count;
    });
  }
  Object.assign(row, { level, verdicts, counts, status });
  if (verdicts.every((verdict) => verdict === "skipped") && row.plan.kind === "Concept") {
    row.status = "skipped";
  } else if (row.plan.kind === "Concept" && Object.keys(counts).length > 0) {
    row.status = Object.keys(counts).reduce(worst);
  }
}

// A table that holds one page of a long list.
function pagedTable(id, pageSize, draw) {
  const section = byId(id);
  const range = element("span", "");
  let items = [];
  let start = 0;
  let whenEmpty = "";
  const previous = button("", () => turnTo(start - pageSize), "Previous");
  const next = button("", () => turnTo(start + pageSize), "Next");
  section.querySelector("nav").append(range, previous, next);

  function turnTo(first) {
    start = first;
    const page = items.slice(start, start + pageSize);
    const body = page.map((item) => element("tr", "", ...draw(item)));
    if (items.length === 0) {
      const notice = element("td", "empty", whenEmpty);
      notice.colSpan = section.querySelectorAll("th").length;
      body.push(element("tr", "", notice));
    }
    section.querySelector("tbody").replaceChildren(...body);
    const isPaged = items.length > pageSize;
    const part = isPaged ? `${number(start + 1)}–${number(start + page.length)} of ` : "";
    range.textContent = part + number(items.length) + (isPaged ? "" : " listed");
    previous.hidden = next.hidden = !isPaged;
    previous.disabled = start === 0;
    next.disabled = start + pageSize >= items.length;
  }

  return (list, emptyText) => {
    items = list;
    whenEmpty = emptyText;
    turnTo(0);
  };
}

function drawResult({ plan, result, status, counts }) {
  if (result.reason) return cell(result.reason);
  if (status === "not-applicable") return cell(aside("No instance"));
  if (status === "skipped" || plan.kind === "ConceptRoot") {
    return cell(aside(counted(result.applicable, "instance")));
  }
  const good = areTemplates ? "match" : "pass";
  const bar = element("div", "bar");
  for (const verdict of [good, "warn", "fail", "no-match"].filter((one) => counts[one])) {
    bar.appendChild(element("i", verdict)).style.flexGrow = counts[verdict] / result.applicable;
  }
  return cell(`${number(counts[good] ?? 0)} of ${number(result.applicable)} ${good}`, bar);
}

const fileNames = data.models.map((model) => model.file.split(/[/\\]/).pop());
const areNamesDistinct = new Set(fileNames).size === fileNames.length;
const shortName = (model) =>
  areNamesDistinct ? fileNames[data.models.indexOf(model)] : model.file;
const inModel = (row) => (data.models.length > 1 ? aside(shortName(row.model)) : "");

function choose(row) {
  chosenRow = row;
  showInstances();
  byId("instances").scrollIntoView();
}

function drawConcept(row) {
  const { name, root, entity } = row.plan;
  const title = row.listed.length > 0 ? button("", () => choose(row), name) : name;
  return [
    cell(badge(row.status)),
    cell(title, inModel(row)),
    cell(entity, root && root !== entity ? aside(root) : ""),
    cell(row.level),
    drawResult(row),
  ];
}

function drawInstance({ row, at }) {
  const [subject, outcome, message, rule] = row.result.findings.slice(at, at + FINDING_SIZE);
  const [id, entity, name, globalId, line] = row.model.subjects[subject];
  return [
    cell(badge(row.verdicts[outcome])),
    cell(
      name || entity,
      aside(`${id}${name ? ` ${entity}` : ""}, line ${line}`),
      globalId ? aside(element("code", "", globalId)) : "",
    ),
    cell(row.plan.name, inModel(row)),
    cell(
      data.messages[message],
      data.messages[rule] ? aside(element("code", "", data.messages[rule])) : "",
    ),
  ];
}

const fillConcepts = pagedTable("concepts", 25, drawConcept);
const fillInstances = pagedTable("instances", 100, drawInstance);
let visibleRows = [];

// The findings of a row that have the verdict, and each word that the row itself lacks.
function findingsOf(row, verdict, words) {
  const { findings } = row.result;
  const wanted = row.verdicts.map((own) =>
    verdict === "" ? own !== "skipped" : own === verdict || verdict === "counted",
  );
  const listed = [];
  for (let at = 0; at < findings.length; at += FINDING_SIZE) {
    if (!wanted[findings[at + 1]]) continue;
    const subject = row.model.searchable[findings[at]];
    const message = searchableMessages[findings[at + 2]];
    const rule = searchableMessages[findings[at + 3]];
    if (
      words.every((word) => subject.includes(word) || message.includes(word) || rule.includes(word))
    ) {
      listed.push({ row, at });
    }
  }
  return listed;
}

function isVisible(row, verdict, words) {
  const missing = words.filter((word) => !row.searchable.includes(word));
  row.listed = findingsOf(row, verdict, missing);
  const applies = row.status !== "skipped" && row.status !== "not-applicable";
  const hasVerdict = verdict === "" ? applies : row.status === verdict;
  return row.listed.length > 0 || (hasVerdict && missing.length === 0);
}

function showInstances() {
  if (!visibleRows.includes(chosenRow)) chosenRow = null;
  byId("chosen").hidden = chosenRow === null;
  byId("chosen").textContent = chosenRow === null ? "" : `${chosenRow.plan.name} ×`;
  const listed = (chosenRow === null ? visibleRows : [chosenRow]).flatMap((row) => row.listed);
  const wantsUnlisted = !data.listsAll && ["pass", "skipped"].includes(byId("verdict").value);
  fillInstances(
    listed,
    wantsUnlisted ? "Run the check with --all to list these." : "No instance to list.",
  );
}

function showHeadline(tally, total) {
  const isIncomplete = data.error || data.models.some((model) => model.error);
  const of = (status) => `${number(tally[status])} of ${counted(total, NOUN)}`;
  const [tone, text] = [
    [tally.fail, "fail", `${of("fail")} failed.`],
    [tally["not-evaluated"], "not-evaluated", `${of("not-evaluated")} could not be evaluated.`],
    [isIncomplete, "not-evaluated", "Not everything could be checked."],
    [tally.warn, "warn", `No concept failed; ${of("warn")} gave warnings.`],
    [tally.pass, "pass", "Every concept that applies passed."],
    [tally.counted, "counted", `${of("counted")} applied.`],
    [true, "skipped", "Nothing applied, so nothing was checked."],
  ]
    .find(([holds]) => holds)
    .slice(1);
  byId("headline").className = tone;
  byId("headline").textContent = text;
}

function drawTotal(status, own) {
  const isChosen = byId("verdict").value === status;
  const toggle = () => {
    byId("verdict").value = isChosen ? "" : status;
    update();
    byId("totals").querySelector(`.${status}`).focus();
  };
  const instances = own.reduce((sum, row) => sum + (row.counts[status] ?? 0), 0);
  const count = own.filter((row) => row.status === status).length;
  const card = button(
    `${status} ${count === 0 ? "zero" : ""}`,
    toggle,
    element("span", "", STATUSES[status]),
    element("b", "", number(count)),
    aside(NOUN + (count === 1 ? "" : "s")),
    status in FINDINGS ? aside(counted(instances, FINDINGS[status])) : "",
  );
  card.setAttribute("aria-pressed", isChosen);
  return card;
}

function update() {
  const model = byId("model").value;
  const own = rows.filter((row) => model === "" || row.modelIndex === Number(model));
  const tally = Object.fromEntries(ORDER.map((status) => [status, 0]));
  for (const row of own) {
    judge(row, byId("exchange").value);
    tally[row.status]++;
  }
  showHeadline(tally, own.length);
  byId("totals").replaceChildren(...SHOWN.map((status) => drawTotal(status, own)));

  const words = byId("search").value.toLowerCase().split(/\s+/).filter(Boolean);
  visibleRows = own
    .filter((row) => isVisible(row, byId("verdict").value, words))
    .sort((a, b) => ORDER.indexOf(a.status) - ORDER.indexOf(b.status));
  fillConcepts(visibleRows, `No ${NOUN} to list.`);
  showInstances();
}

function showModels() {
  if (data.error) byId("notices").append(element("p", "notice fail", data.error));
  data.models.forEach((model, index) => {
    const facts = model.error
      ? "not checked"
      : `${model.schema}, ${counted(model.instances, "instance")}`;
    byId("models").append(element("li", "", `${model.file}: ${facts}`));
    if (model.error) {
      byId("notices").append(element("p", "notice fail", `${model.file}: ${model.error}`));
      return;
    }
    byId("model").add(new Option(shortName(model), index));
    if (model.warnings === "") return;
    const summary = element("summary", "", `Warnings from checking ${model.file}`);
    byId("notices").append(
      element("details", "notice warn", summary, element("div", "", model.warnings)),
    );
  });
  byId("model-filter").hidden = data.models.length < 2;
}

function offerExchanges() {
  const select = byId("exchange");
  // A run for one exchange has left out what only the others ask for.
  const requirements = data.exchange ? [] : data.plans.flatMap((plan) => plan.requirements);
  for (const name of new Set(requirements.map((one) => one.exchange)))
    select.add(new Option(name, name));
  select.disabled = select.length === 1;
  if (select.disabled) select.options[0].text = data.exchange || "None";
}

showModels();
offerExchanges();
for (const status of SHOWN) byId("verdict").add(new Option(STATUSES[status], status));
if (areTemplates) {
  document.body.className = "templates";
  byId("concepts").querySelector("h2").textContent = "Templates";
  for (const heading of document.querySelectorAll("th")) {
    if (heading.textContent === "Concept") heading.textContent = "Template";
  }
}
byId("filters").addEventListener("input", update);
byId("filters").addEventListener("submit", (event) => event.preventDefault());
byId("chosen").addEventListener("click", () => choose(null));
update();
