import { libraryReportOf } from '../analysis/library-report';
import { libraryNotification, type LibraryParams } from '../protocol/library';
import type { Feature } from './server';

/** Tells the client which library each open file's figures are in. */
export const registerLibrary: Feature = ({ connection, documents, scheduler, workspace }) => {
  const told = new WeakSet<object>();
  scheduler.on('findings', (file) => {
    const project = workspace.knownProjectOf(file);
    if (project === undefined || told.has(project)) return;
    told.add(project);
    const { library, libraryFault, libraryChosenIn, fault } = project;
    const params: LibraryParams = {
      uri: documents.uriOf(file),
      library: fault === undefined ? libraryReportOf(library) : null,
      error: (libraryFault ?? fault)?.message,
      chosenIn: libraryChosenIn && documents.uriOf(libraryChosenIn),
    };
    void connection.sendNotification(libraryNotification, params);
  });
  return {};
};
