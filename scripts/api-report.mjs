// `npm run api` rewrites the reports in api/ from the built package; the tests compare with them.
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor';
import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const ROOT = join(import.meta.dirname, '..');
const { exports } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));

/** Writes a report for each entry point into `folder`, and gives their file names. */
export function writeApiReports(folder) {
  mkdirSync(folder, { recursive: true });
  const entries = Object.entries(exports).filter(([, { types }]) => types);
  return entries.map(([path, { types }]) => {
    const name = `rx-frame${path.slice(1).replace('/', '-')}`;
    const config = ExtractorConfig.prepare({
      packageJsonFullPath: join(ROOT, 'package.json'),
      configObject: {
        projectFolder: ROOT,
        mainEntryPointFilePath: join(ROOT, types),
        newlineKind: 'lf',
        compiler: {
          overrideTsconfig: {
            compilerOptions: {
              module: 'preserve',
              target: 'es2022',
              skipLibCheck: true,
              types: [],
            },
            files: [types],
          },
        },
        apiReport: {
          enabled: true,
          reportFileName: name,
          reportFolder: folder,
          reportTempFolder: join(ROOT, '.tmp/api'),
        },
        messages: {
          extractorMessageReporting: { default: { logLevel: 'none' } },
          tsdocMessageReporting: { default: { logLevel: 'none' } },
        },
      },
    });
    const { errorCount } = Extractor.invoke(config, {
      localBuild: true,
      messageCallback: (message) => (message.handled = message.logLevel !== 'error'),
    });
    if (errorCount) throw new Error(`API Extractor could not read ${types}.`);
    return `${name}.api.md`;
  });
}

if (import.meta.main) writeApiReports(join(ROOT, 'api'));
