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
    { path: '/runs/:id', component: () => import('../results/RunView.vue') },
    { path: '/runs/:id/seeds/:seed(\\d+)', component: () => import('../trial/TrialView.vue') },
    { path: '/compare', component: () => import('../compare/CompareView.vue') },
    { path: '/lessons/:lesson', component: () => import('../script/ScriptView.vue'), props: true },
    { path: '/scripts/:file', component: () => import('../script/ScriptView.vue'), props: true },
    { path: '/help', redirect: '/help/guide' },
    { path: '/help/:name', component: () => import('../help/HelpView.vue'), props: true },
    { path: '/:unknown(.*)*', component: () => import('./NotFoundView.vue') },
  ],
});
