import { createApp } from '../kit/app.mjs';
import { ANGULAR, appDependencies } from './angular-versions.mjs';

const MATERIAL = '22.3.2';

/** Makes a development build's app from the files of `from`, with Material and a theme. */
export function createMaterialApp(from) {
  return createApp({
    from,
    dependencies: {
      ...appDependencies(ANGULAR[22]),
      '@angular/cdk': MATERIAL,
      '@angular/material': MATERIAL,
    },
    build: { optimization: false, styles: ['@angular/material/prebuilt-themes/azure-blue.css'] },
  });
}
