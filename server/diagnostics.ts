import { type Diagnostic, DiagnosticSeverity } from 'vscode-languageserver';
import type { Finding, Severity } from '../language/findings/catalogue';
import { isOrdinaryLint, isOurs } from './neighbours';
import { rangeOf } from './positions';
import type { Feature, Server } from './server';

const severities: Record<Severity, DiagnosticSeverity> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  information: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};

export const registerDiagnostics: Feature = (server) => {
  const { connection, configuration, documents, scheduler } = server;
  scheduler.on('findings', async (file, findings) => {
    const version = documents.versionOf(file);
    const { diagnostics, lint } = await configuration.current();
    if (documents.versionOf(file) !== version) return;
    const lints = isOurs(server, lint, file);
    const shown = findings.filter((found) => lints || !isOrdinaryLint(found));
    await connection.sendDiagnostics({
      uri: documents.uriOf(file),
      version,
      diagnostics: diagnostics.enabled ? shown.map((found) => diagnosticOf(server, found)) : [],
    });
  });
  documents.onClose((uri) => void connection.sendDiagnostics({ uri, diagnostics: [] }));
  return {};
};

export function diagnosticOf({ client, documents }: Server, found: Finding): Diagnostic {
  const related = client.textDocument?.publishDiagnostics?.relatedInformation && found.related;
  return {
    range: rangeOf(found.span),
    severity: severities[found.severity],
    code: found.code,
    source: 'cokernel',
    message: found.message,
    ...(related && {
      relatedInformation: related.map(({ span, message }) => ({
        location: { uri: documents.uriOf(span.file.path), range: rangeOf(span) },
        message,
      })),
    }),
  };
}
