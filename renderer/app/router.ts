import { createRouter, createWebHashHistory } from 'vue-router';

export const router = createRouter({
  history: createWebHashHistory(),
  routes: [{ path: '/:unknown(.*)*', component: () => import('./NotFoundView.vue') }],
});
