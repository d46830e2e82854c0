/* Has DOSBox's title, and nothing else of DOSBox. */
void SDL_WM_SetCaption(const char *title, const char *icon);

int main(void)
{
    SDL_WM_SetCaption("DOSBox 0.99, Cpu speed: 3000 cycles, Frameskip 0, Program: DOSBOX", "");
    SDL_WM_SetCaption("DOSBox 0.99, Cpu speed: 3000 cycles, Frameskip 0, Program: GAME", "");
    return 0;
}
