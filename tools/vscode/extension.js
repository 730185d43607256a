// Starts `rulebook lsp` for .rules files.
const { workspace } = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

let client;

exports.activate = () => {
  const command = workspace.getConfiguration("rulebook").get("command");
  client = new LanguageClient(
    "rulebook",
    "Rulebook",
    { command, args: ["lsp"] },
    {
      documentSelector: [{ scheme: "file", language: "rules" }],
      synchronize: { fileEvents: workspace.createFileSystemWatcher("**/*.rules") },
    },
  );
  return client.start();
};

exports.deactivate = () => client?.stop();
