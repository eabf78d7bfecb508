import { compareJob } from "./compare.js";
import { constructionJob } from "./construction.js";
import { Help } from "./help.js";
import { lexerJob } from "./lexer.js";
import type { JobName } from "./state.js";
import { Tabs } from "./tabs.js";
import { tell } from "./toast.js";
import type { Direction } from "./undo.js";
import { button, element } from "./widgets.js";
import { Workspace } from "./workspace.js";

const workspace = new Workspace();
const { state } = workspace;
const help = new Help();

const builders = { lexer: lexerJob, construction: constructionJob, compare: compareJob };
const job = (id: JobName, title: string) => ({ id, title, panel: element("div", { class: `job ${id}` }) });
const jobs = [
  job("lexer", "Lexer"),
  { ...job("construction", "Construction"), usesArrows: true },
  job("compare", "Compare"),
];

/** For each job that has been built, what shows its state anew. It is built when first seen, as it starts a worker. */
const built = new Map<JobName, () => void>();
/** The jobs whose controls show the state as it is. */
const current = new Set<JobName>();

const tabs = new Tabs("Job", jobs, (id) => {
  state.job = id;
  workspace.changed();
  showJob();
});

function showJob() {
  const { id, panel } = tabs.show(state.job);
  help.show(id);
  const showState = built.get(id) ?? builders[id](panel, workspace);
  built.set(id, showState);
  if (!current.has(id)) showState();
  current.add(id);
  for (const { direction, title, control } of undoButtons) {
    const replacement = workspace.next(direction);
    control.hidden = !replacement;
    control.title = `${title} ${replacement}`;
  }
}

function undoButton(direction: Direction, title: string) {
  const control = button(title, () => {
    workspace.step(direction);
    if (control.hidden) undoButtons.find((other) => other.direction !== direction)?.control.focus();
  });
  control.className = direction;
  return { direction, title, control };
}

const undoButtons = [undoButton("undo", "Undo"), undoButton("redo", "Redo")];

const copyLink = button("Copy link", async () => {
  const link = workspace.updateAddress();
  if (!link) return tell("The texts are too long for a link.", 8);
  const holds = "It holds what is on this screen, and nothing else.";
  try {
    await navigator.clipboard.writeText(link);
    tell(`The link is copied. ${holds}`, 4);
  } catch {
    tell(`Copy the link from the address bar. ${holds}`, 8);
  }
});

workspace.onReplace = () => {
  const { activeElement } = document;
  current.clear();
  showJob();
  // The button that has led to another job is out of sight now.
  if (activeElement?.closest(".job[hidden]")) jobs.find(({ id }) => id === state.job)?.panel.focus();
};

const actions = element(
  "div",
  { class: "actions" },
  ...undoButtons.map(({ control }) => control),
  help.button,
  copyLink,
);
document.querySelector(".masthead")?.append(tabs.element, actions);
document.querySelector("main")?.replaceChildren(...jobs.map(({ panel }) => panel), help.element);
showJob();
