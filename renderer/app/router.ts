import { createRouter, createWebHashHistory } from 'vue-router';

export const router = createRouter({
  history: createWebHashHistory(),
  routes: [
    { path: '/', redirect: '/experiments' },
    { path: '/experiments', component: () => import('../gallery/GalleryView.vue') },
    { path: '/editor', component: () => import('../editor/EditorView.vue') },
    { path: '/import', component: () => import('../import/ImportView.vue') },
    { path: '/queue', component: () => import('../queue/QueueView.vue') },
    { path: '/runs', component: () => import('../runs/SavedRunsView.vue') },
    { path: '/:unknown(.*)*', component: () => import('./NotFoundView.vue') },
  ],
});
