// The machine's apt and its sources, with lists of our own. That needs no root, and changes nothing outside the folder.
import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { output } from './programs'

const settingsFor = (folder) => `
Dir::State::Lists "${folder}/lists";
Dir::Cache "${folder}";
Dir::Cache::pkgcache "pkgcache.bin";
Acquire::Languages "none";
Acquire::Retries "2";
Acquire::http::Timeout "20";
#clear APT::Update::Pre-Invoke;
#clear APT::Update::Post-Invoke;
#clear APT::Update::Post-Invoke-Success;
`

export function privateApt(folder) {
  const [settings, downloads] = [join(folder, 'apt.conf'), join(folder, 'downloads')]
  for (const each of [join(folder, 'lists/partial'), downloads]) mkdirSync(each, { recursive: true })
  writeFileSync(settings, settingsFor(folder))
  const apt = (command, ...args) => output(command, ['-q', '-c', settings, ...args], { cwd: downloads })
  return {
    /** Gives the error of a source that failed, as another may still have the package. */
    update() {
      try {
        apt('apt-get', 'update', '-o', 'APT::Update::Error-Mode=any')
      } catch (error) {
        return error
      }
    },
    dependenciesOf: (packages) =>
      [...apt('apt-cache', 'depends', '--important', ...packages).matchAll(/Depends: (\w\S*)/g)].map(
        ([, name]) => name,
      ),
    unpack(packages, target) {
      apt('apt-get', 'download', ...packages)
      for (const name of readdirSync(downloads)) {
        output('dpkg', ['-x', join(downloads, name), target])
        rmSync(join(downloads, name))
      }
    },
  }
}
