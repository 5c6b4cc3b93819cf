// What `tsc --noEmit` does, in this process, so that the packages' declarations are parsed once.
import { join } from 'node:path'
import ts from 'typescript'

const parsed = ts.createDocumentRegistry(true, '', ts.JSDocParsingMode.ParseForTypeErrors)

function fromArguments(root, args) {
  const { fileNames, ...config } = ts.parseCommandLine(args)
  return { ...config, fileNames: fileNames.map((name) => join(root, name)) }
}

/** The errors of the project in a folder, as tsc prints them. tsc's own `args` take the place of its tsconfig.json. */
export function typeErrors(root, args = undefined) {
  const host = {
    ...ts.sys,
    getCurrentDirectory: () => root,
    onUnRecoverableConfigFileDiagnostic(problem) {
      throw new Error(ts.flattenDiagnosticMessageText(problem.messageText, '\n'))
    },
  }
  const config = args
    ? fromArguments(root, args)
    : ts.getParsedCommandLineOfConfigFile(join(root, 'tsconfig.json'), { noEmit: true }, host)
  const service = ts.createLanguageService(
    {
      ...host,
      jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeErrors,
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
