import 'vuetify/styles';
import '@fontsource-variable/inter/wght.css';
import './app/base.css';
import { createPinia } from 'pinia';
import { createApp } from 'vue';
import AppFrame from './app/AppFrame.vue';
import { ignoreRepeatedClick } from './app/double-clicks';
import { router } from './app/router';
import { vuetify } from './app/vuetify';

addEventListener('click', ignoreRepeatedClick, { capture: true });
createApp(AppFrame).use(createPinia()).use(router).use(vuetify).mount('#app');
