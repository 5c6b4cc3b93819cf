// What `tsc --noEmit` does, in this process, so that the packages' declarations are parsed once.
import { join } from 'node:path'
import ts from 'typescript'

const parsed = ts.createDocumentRegistry()

/** The errors of the project in a folder, as tsc prints them. */
export function typeErrors(root) {
  const host = {
    ...ts.sys,
    getCurrentDirectory: () => root,
    onUnRecoverableConfigFileDiagnostic(problem) {
      throw new Error(ts.flattenDiagnosticMessageText(problem.messageText, '\n'))
    },
  }
  const config = ts.getParsedCommandLineOfConfigFile(join(root, 'tsconfig.json'), { noEmit: true }, host)
  const service = ts.createLanguageService(
    {
      ...host,
      useCaseSensitiveFileNames: () => ts.sys.useCaseSensitiveFileNames,
      getCompilationSettings: () => config.options,
      getDefaultLibFileName: ts.getDefaultLibFilePath,
      getScriptFileNames: () => config.fileNames,
      // A test may have changed a file since the last call.
      getScriptVersion: (path) => (path.includes('/node_modules/') ? '' : (ts.sys.readFile(path) ?? '')),
      getScriptSnapshot: (path) =>
        ts.sys.fileExists(path) ? ts.ScriptSnapshot.fromString(ts.sys.readFile(path)) : undefined,
    },
    parsed,
  )
  const problems = [...config.errors, ...ts.getPreEmitDiagnostics(service.getProgram())]
  return ts.formatDiagnostics(problems, { ...host, getCanonicalFileName: (path) => path, getNewLine: () => '\n' })
}
