// One process, so that all the cases are compiled together.
import './bindings.mjs';
import './forms.mjs';
import './loading.mjs';
