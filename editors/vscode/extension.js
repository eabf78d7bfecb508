const { workspace } = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

let client;

exports.activate = function () {
  const [command, ...args] = workspace.getConfiguration("munch").get("serverCommand");
  // The client runs the command in the first folder of the workspace, where go tool finds go.mod.
  client = new LanguageClient("munch", "munch", { command, args }, { documentSelector: [{ language: "munch" }] });
  return client.start();
};

exports.deactivate = function () {
  return client?.stop();
};
