import { ref } from 'vue';

/** While any dialog is open, the page behind it takes neither focus nor commands. */
export const openDialogs = ref(0);
